//! A grammar in the form that a top-down parser runs: goals, whose branches take tokens, call goals and reduce.

use std::collections::HashMap;

use crate::grammar::{Grammar, Production, Rule, RuleKind, Symbol, Terminal};
use crate::index::index;
use crate::refusal::Refusal;
use crate::sets::{self, Sets};
use crate::vectors::{CollectVec, Order};
use crate::{graph, limits};

index! {
    /// A nonterminal of a [`Form`].
    Goal
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Take(Terminal),
    Call(Goal),
    /// A marker: the production's symbols are the last that have been parsed.
    Reduce(Production),
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub steps: Vec<Step>,
    /// The productions that choosing this branch commits to. None for the branch that leaves a loop.
    pub origins: Vec<Production>,
}

#[derive(Clone, Debug)]
pub struct GoalInfo {
    /// The rule that this goal parses, or parses the end of.
    pub rule: Rule,
    /// Whether it parses all of the rule.
    pub whole: bool,
    pub branches: Vec<Branch>,
    /// If this goal is the last operand of productions with a precedence: those productions, all of one level.
    pub operand_of: Vec<Production>,
}

#[derive(Debug)]
pub struct Form {
    pub goals: Vec<GoalInfo>,
    /// One for each of the grammar's entries.
    pub entries: Vec<Goal>,
}

impl Branch {
    /// The steps without the markers, with each goal as the rule of the same number.
    pub fn symbols(&self) -> Vec<Symbol> {
        let symbol = |step: &Step| match *step {
            Step::Take(terminal) => Some(Symbol::Terminal(terminal)),
            Step::Call(goal) => Some(Symbol::Rule(Rule(goal.0))),
            Step::Reduce(_) => None,
        };
        self.steps.iter().filter_map(symbol).collect_vec()
    }

    /// The production that this branch reduces before it does anything else.
    pub fn leading_reduction(&self) -> Option<Production> {
        if let Some(&Step::Reduce(production)) = self.steps.first() { Some(production) } else { None }
    }
}

impl GoalInfo {
    /// What the goal adds to the size of a form: its steps, and two more words for each branch.
    pub fn size(&self) -> usize {
        2 + self.branches.iter().map(|branch| branch.steps.len() + 2).sum::<usize>()
    }
}

impl Form {
    pub fn add_goal(&mut self, rule: Rule, whole: bool, branches: Vec<Branch>) -> Goal {
        self.goals.push(GoalInfo { rule, whole, branches, operand_of: Vec::new() });
        Goal(self.goals.len() - 1)
    }

    /// The form as a grammar: a rule for each goal, and a production for each branch.
    pub fn to_grammar(&self, written: &Grammar) -> Grammar {
        let mut grammar = Grammar { terminals: written.terminals.clone(), ..Grammar::default() };
        let mut copies = HashMap::new();
        for goal in &self.goals {
            let name: &str = &written.rules[goal.rule].name;
            let rule = if goal.whole && goal.operand_of.is_empty() {
                grammar.add_rule(name, written.rules[goal.rule].kind)
            } else {
                let copy: &mut usize = copies.entry(goal.rule).or_default();
                *copy += 1;
                grammar.add_rule(if *copy == 1 { format!("{name}′") } else { format!("{name}′{copy}") }, RuleKind::Form)
            };
            for branch in &goal.branches {
                grammar.add_production(rule, branch.symbols());
            }
        }
        grammar.entries = self.entries.iter().map(|entry| Rule(entry.0)).collect_vec();
        grammar
    }

    /// Drops the goals that no entry reaches, and puts the goals of each rule together.
    pub(super) fn drop_unreachable(&mut self) {
        let reached = graph::reachable(self.goals.len(), self.entries.iter().map(|goal| goal.0), |goal| {
            let steps = self.goals[goal].branches.iter().flat_map(|branch| &branch.steps);
            steps.filter_map(|step| if let Step::Call(callee) = step { Some(callee.0) } else { None })
        });
        let mut kept = self.goals.drain(..).enumerate().filter(|it| reached[it.0]).collect_vec();
        kept.order_by_key(|(_, goal)| goal.rule);
        let mut numbers = vec![Goal(0); reached.len()];
        for (old, goal) in kept {
            numbers[old] = Goal(self.goals.len());
            self.goals.push(goal);
        }
        for step in self.goals.iter_mut().flat_map(|goal| &mut goal.branches).flat_map(|branch| &mut branch.steps) {
            if let Step::Call(callee) = step {
                *callee = numbers[*callee];
            }
        }
        for entry in &mut self.entries {
            *entry = numbers[*entry];
        }
    }

    /// Blames the rule that takes the most room if the form is past its limit.
    pub(super) fn check_size(&self) -> Result<(), Refusal> {
        if self.goals.iter().map(GoalInfo::size).sum::<usize>() <= limits::REWRITTEN_STEPS {
            return Ok(());
        }
        let mut sizes: HashMap<Rule, usize> = HashMap::new();
        for goal in &self.goals {
            *sizes.entry(goal.rule).or_default() += goal.size();
        }
        let largest = sizes.into_iter().max_by_key(|&(rule, size)| (size, std::cmp::Reverse(rule)));
        Err(Refusal::TooLarge(largest.map_or(Rule(0), |(rule, _)| rule)))
    }
}

/// The goals of a form, given as a grammar, each after those that it can begin with.
pub(super) fn corners_first(plain: &Grammar, sets: &Sets) -> Vec<Goal> {
    let corners = |rule: usize| -> Vec<usize> {
        let symbols = plain.sides(Rule(rule)).flat_map(|side| sets::corners(side, &sets.nullable));
        symbols.filter_map(|symbol| symbol.rule()).map(|corner| corner.0).collect_vec()
    };
    let edges = (0..plain.rules.len()).map(corners).collect_vec();
    graph::components(&edges).into_iter().flatten().map(Goal).collect_vec()
}
