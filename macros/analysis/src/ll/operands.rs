//! Gives precedence its yacc meaning in a top-down parser: precedence climbing, done at compile time.
//!
//! An LR parser at the end of `e "+" e` weighs that production against the next operator. A top-down parser meets the
//! same choice deeper down, in the loop of the right operand: go round again, or return to the marker that reduces the
//! production. So the operand gets a copy of its goal that knows which production waits for it, and the table then
//! settles the loop's choice as an LR table would.

use std::collections::HashMap;

use super::form::{Form, Goal, GoalInfo, Step};
use crate::grammar::{Grammar, Production, Rule};
use crate::{Refusal, graph, limits};

/// Productions of one rule and one level settle every choice alike, and so share their operands' copies.
type Context = (Rule, usize);

pub fn specialise(grammar: &Grammar, form: &mut Form) -> Result<(), Refusal> {
    let originals: Vec<GoalInfo> = form.goals.clone();
    let open: Vec<bool> = open_ended(&originals);
    let mut copies: HashMap<(Goal, Context), Goal> = HashMap::new();
    let mut contexts: Vec<Option<Context>> = vec![None; originals.len()];
    let mut waiting: HashMap<Context, Vec<Production>> = HashMap::new();
    let mut size: usize = 0;
    let mut goal: usize = 0;
    while goal < form.goals.len() {
        let mut branches = std::mem::take(&mut form.goals[goal].branches);
        for steps in branches.iter_mut().map(|branch| &mut branch.steps) {
            for position in 0..steps.len() {
                let Step::Call(callee) = steps[position] else { continue };
                let context: Option<Context> = match steps.get(position + 1) {
                    _ if !open[callee] => None,
                    None => contexts[goal],
                    Some(&next) => first_reduction(&originals, next).and_then(|production| {
                        let info = &grammar.productions[production];
                        let context: Context = (info.rule, info.precedence?.level);
                        waiting.entry(context).or_default().push(production);
                        Some(context)
                    }),
                };
                let Some(context) = context else { continue };
                steps[position] = Step::Call(*copies.entry((callee, context)).or_insert_with(|| {
                    size += originals[callee].size();
                    form.goals.push(originals[callee].clone());
                    contexts.push(Some(context));
                    Goal(form.goals.len() - 1)
                }));
            }
        }
        form.goals[goal].branches = branches;
        if size > limits::REWRITTEN_STEPS {
            form.check_size()?;
        }
        goal += 1;
    }
    for productions in waiting.values_mut() {
        productions.sort_unstable();
        productions.dedup();
    }
    for (goal, context) in form.goals.iter_mut().zip(contexts) {
        goal.operand_of = context.map_or_else(Vec::new, |context| waiting[&context].clone());
    }
    Ok(())
}

/// Marks the goals that can return straight from a choice, by an empty branch of their own or of a last call.
fn open_ended(goals: &[GoalInfo]) -> Vec<bool> {
    let mut callers: Vec<Vec<usize>> = vec![Vec::new(); goals.len()];
    let mut roots: Vec<usize> = Vec::new();
    for (goal, info) in goals.iter().enumerate() {
        for branch in &info.branches {
            match branch.steps.last() {
                Some(&Step::Call(callee)) => callers[callee].push(goal),
                Some(_) => {}
                None => roots.push(goal),
            }
        }
    }
    graph::reachable(goals.len(), roots, |goal| callers[goal].iter().copied())
}

/// The production that may be reduced at once by a step: a marker, or a call to the ends of factored branches.
fn first_reduction(goals: &[GoalInfo], step: Step) -> Option<Production> {
    match step {
        Step::Reduce(production) => Some(production),
        Step::Call(goal) if !goals[goal.0].whole => goals[goal.0].branches.iter().find_map(|it| it.leading_reduction()),
        Step::Call(_) | Step::Take(_) => None,
    }
}
