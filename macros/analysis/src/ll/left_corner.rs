//! Removes left recursion by the left-corner transform (Rosenkrantz and Lewis), over the left-recursive rules only.
//!
//! To parse a goal `A`, parse any production of its family that does not begin with a member, and then climb: the goal
//! `A/X`, "an `A`, given that an `X` has been parsed", finishes a production that begins with `X`.
//!
//! ```text
//! e → e "+" t #1 | t #2      becomes      e → t #2 e/e      e/e → "+" t #1 e/e | ε
//! ```

use std::collections::HashMap;

use super::form::{Branch, Form, Goal, Step};
use super::method::Method;
use super::recursion::Recursion;
use crate::grammar::{Grammar, Production, Rule, RuleKind, Symbol};
use crate::limits;
use crate::refusal::Refusal;
use crate::vectors::{CollectVec, Order, sorted_set};

/// The result begins with one goal for each rule, under the rule's number. Those that are never called stay empty.
pub fn transform(grammar: &Grammar, recursion: &Recursion, method: Method) -> Result<Form, Refusal> {
    let mut form = Form { goals: Vec::new(), entries: grammar.entries.iter().map(|it| Goal(it.0)).collect_vec() };
    for rule in 0..grammar.rules.len() {
        form.add_goal(Rule(rule), true, Vec::new());
    }
    let mut pending = form.entries.clone();
    let mut size = 0;
    while let Some(goal) = pending.pop() {
        if !form.goals[goal].whole || !form.goals[goal].branches.is_empty() {
            continue;
        }
        let rule = Rule(goal.0);
        let first_added = form.goals.len();
        climb(grammar, rule, &corners(grammar, recursion, rule, method), &mut form);
        for info in form.goals[first_added..].iter().chain([&form.goals[goal]]) {
            size += info.size();
            for step in info.branches.iter().flat_map(|branch| &branch.steps) {
                pending.extend(if let Step::Call(callee) = *step { Some(callee) } else { None });
            }
        }
        if size > limits::REWRITTEN_STEPS {
            form.check_size()?;
        }
    }
    Ok(form)
}

/// The rules that are climbed through on the way to `goal`: its own family, and any other with which several of its
/// productions begin. The latter lets `list | list ","` decide after the comma.
fn corners(grammar: &Grammar, recursion: &Recursion, goal: Rule, method: Method) -> Vec<Rule> {
    let mut uses: HashMap<usize, usize> = HashMap::new();
    if method == Method::Rewrite || (method == Method::Plain && grammar.rules[goal].kind == RuleKind::List) {
        for family in grammar.sides(goal).filter_map(|side| recursion.family_of[side.first()?.rule()?]) {
            *uses.entry(family).or_default() += 1;
        }
    }
    let mut families = sorted_set(uses.into_iter().filter(|&(_, count)| count > 1).map(|it| it.0));
    families.extend(recursion.family_of[goal].filter(|own| !families.contains(own)));
    families.iter().flat_map(|&family| recursion.families[family].iter().copied()).collect_vec()
}

/// Fills in the goal of a rule, and adds its climbing goals.
fn climb(grammar: &Grammar, rule: Rule, corners: &[Rule], form: &mut Form) {
    let climbing: HashMap<Rule, Goal> =
        corners.iter().map(|&corner| (corner, form.add_goal(rule, false, Vec::new()))).collect();
    let owners = [rule].into_iter().chain(corners.iter().copied().filter(|&corner| corner != rule));
    for production in owners.flat_map(|owner| grammar.rules[owner].productions.iter().copied()) {
        let info = &grammar.productions[production];
        let corner = info.symbols.first().and_then(|first| climbing.get(&first.rule()?)).copied();
        let mut branch = branch(&info.symbols[usize::from(corner.is_some())..], production);
        branch.steps.extend(climbing.get(&info.rule).map(|&next| Step::Call(next)));
        form.goals[corner.unwrap_or(Goal(rule.0))].branches.push(branch);
    }
    // Under ordered choice, a branch that takes nothing must not come before one that takes something.
    for &goal in climbing.values() {
        form.goals[goal].branches.order_by_key(|branch| branch.leading_reduction().is_some());
    }
    if let Some(&top) = climbing.get(&rule) {
        form.goals[top].branches.push(Branch { steps: Vec::new(), origins: Vec::new() });
    }
}

fn branch(symbols: &[Symbol], production: Production) -> Branch {
    let steps = symbols.iter().map(|&symbol| match symbol {
        Symbol::Terminal(terminal) => Step::Take(terminal),
        Symbol::Rule(rule) => Step::Call(Goal(rule.0)),
    });
    Branch { steps: steps.chain([Step::Reduce(production)]).collect_vec(), origins: vec![production] }
}
