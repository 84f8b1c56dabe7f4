//! Left factoring: branches that begin alike share their beginning, and choose afterwards.
//!
//! A common prefix may hide inside the rules that the branches call, as in `assignment | call`. Those calls are replaced
//! by their branches until the prefix shows. That need not end, so it has a budget; where the budget runs out the
//! branches are left as they were, and their conflict is reported in the user's own terms.

use std::collections::HashMap;

use super::form::{Branch, Form, Goal, Step, corners_first};
use super::method::Method;
use crate::grammar::{Grammar, Rule, RuleKind};
use crate::sets::Sets;
use crate::vectors::CollectVec;

/// The steps that may be copied to resolve one choice.
const BUDGET_PER_CHOICE: usize = 4_000;
/// The steps that may be copied in all.
const BUDGET: usize = 200_000;

pub fn factor(grammar: &Grammar, form: &mut Form, method: Method) {
    let plain = form.to_grammar(grammar);
    let sets = Sets::new(&plain);
    let mut factorer = Factorer {
        grammar,
        method,
        unfactored: form.goals.iter().map(|goal| goal.branches.clone()).collect_vec(),
        ranks: ranks(&plain, &sets),
        sets,
        budget: BUDGET,
        form,
    };
    // New goals are appended, and so are factored in their turn.
    let mut goal = 0;
    while goal < factorer.form.goals.len() {
        if method != Method::Rewrite || factorer.done(goal) || !factorer.try_substituting(Goal(goal)) {
            factorer.share_prefixes(Goal(goal));
        }
        goal += 1;
    }
}

/// Numbers the goals so that each outranks those that it can begin with.
fn ranks(plain: &Grammar, sets: &Sets) -> Vec<usize> {
    let mut ranks = vec![0; plain.rules.len()];
    for (rank, goal) in corners_first(plain, sets).into_iter().enumerate() {
        ranks[goal] = rank;
    }
    ranks
}

struct Factorer<'a> {
    grammar: &'a Grammar,
    method: Method,
    form: &'a mut Form,
    /// The branches of the original goals, which are the only ones that a branch still to be factored calls.
    unfactored: Vec<Vec<Branch>>,
    sets: Sets,
    ranks: Vec<usize>,
    budget: usize,
}

impl Factorer<'_> {
    /// Whether a goal already calls one that factoring made.
    fn done(&self, goal: usize) -> bool {
        let mut steps = self.form.goals[goal].branches.iter().flat_map(|branch| &branch.steps);
        steps.any(|step| matches!(step, Step::Call(callee) if callee.0 >= self.unfactored.len()))
    }

    /// Factors a goal and all that comes of it, substituting where needed. Changes nothing if the budget runs out.
    fn try_substituting(&mut self, goal: Goal) -> bool {
        if self.hiding_call(goal).is_none() {
            return false;
        }
        let before = self.form.goals[goal].branches.clone();
        let count = self.form.goals.len();
        let floor = self.budget.saturating_sub(BUDGET_PER_CHOICE);
        let mut current = goal;
        let mut next = count;
        loop {
            while let Some(callee) = self.hiding_call(current) {
                if self.budget <= floor {
                    self.form.goals.truncate(count);
                    self.form.goals[goal].branches = before;
                    return false;
                }
                self.substitute(current, callee);
            }
            self.share_prefixes(current);
            if next == self.form.goals.len() {
                return true;
            }
            (current, next) = (Goal(next), next + 1);
        }
    }

    /// The highest-ranking goal that begins a branch, and can begin with the same token as a branch that begins otherwise.
    fn hiding_call(&self, goal: Goal) -> Option<Goal> {
        let branches = self.form.goals[goal].branches.iter().filter(|branch| branch.leading_reduction().is_none());
        let starts =
            branches.filter_map(|it| Some((*it.steps.first()?, self.sets.first_of(&it.symbols()).0))).collect_vec();
        let hiding = starts.iter().filter_map(|(step, first)| {
            let Step::Call(callee) = *step else { return None };
            starts.iter().any(|(other, theirs)| other != step && first.intersects(theirs)).then_some(callee)
        });
        hiding.max_by_key(|&callee| self.ranks[callee])
    }

    fn substitute(&mut self, goal: Goal, callee: Goal) {
        for branch in std::mem::take(&mut self.form.goals[goal].branches) {
            if branch.steps.first() != Some(&Step::Call(callee)) {
                self.form.goals[goal].branches.push(branch);
                continue;
            }
            for inner in &self.unfactored[callee] {
                let steps = [&inner.steps, &branch.steps[1..]].concat();
                self.budget = self.budget.saturating_sub(steps.len() + 1);
                self.form.goals[goal].branches.push(Branch { steps, origins: branch.origins.clone() });
            }
        }
    }

    /// Merges the branches that have the same first step, and leaves their differing ends to a new goal.
    fn share_prefixes(&mut self, goal: Goal) {
        let rule = self.form.goals[goal].rule;
        let mut groups = Vec::new();
        let mut group_by_key = HashMap::new();
        for branch in std::mem::take(&mut self.form.goals[goal].branches) {
            let fresh = groups.len();
            let key = branch.steps.first().map(|&first| (first, self.kin(rule, &branch)));
            let group = key.map_or(fresh, |key| *group_by_key.entry(key).or_insert(fresh));
            groups.resize(fresh.max(group + 1), Vec::new());
            groups[group].push(branch);
        }
        for mut group in groups {
            let mut merged = group[0].clone();
            if group.len() > 1 {
                let shared = |&at: &usize| group.iter().all(|branch| branch.steps.get(at) == merged.steps.get(at));
                let length = (0..merged.steps.len()).take_while(shared).count();
                merged.steps.truncate(length);
                merged.origins = group.iter().flat_map(|branch| branch.origins.iter().copied()).collect_vec();
                merged.origins.dedup();
                for branch in &mut group {
                    branch.steps.drain(..length);
                }
                merged.steps.push(Step::Call(self.form.add_goal(rule, false, group)));
            }
            self.form.goals[goal].branches.push(merged);
        }
    }

    /// Only branches of the same kin are merged. Plain LL(1) undoes just what the macro itself multiplied out.
    fn kin(&self, rule: Rule, branch: &Branch) -> usize {
        if self.method == Method::Rewrite || self.grammar.rules[rule].kind == RuleKind::List {
            return 0;
        }
        branch.origins.first().map_or(0, |&origin| self.grammar.productions[origin].number)
    }
}
