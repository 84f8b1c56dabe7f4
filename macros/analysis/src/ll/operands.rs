//! Gives precedence its yacc meaning in a top-down parser: precedence climbing, done at compile time.
//!
//! An LR parser at the end of `e "+" e` weighs that production against the next operator. A top-down parser meets the
//! same choice deeper down, in the loop of the right operand: go round again, or return to the marker that reduces the
//! production. So the operand gets a copy of its goal that knows which production waits for it, and the table then
//! settles the loop's choice as an LR table would.

use std::collections::HashMap;

use super::form::{Form, Goal, GoalInfo, Step};
use crate::bits::Bits;
use crate::grammar::{Grammar, Production, Rule};
use crate::refusal::Refusal;
use crate::sets::Sets;
use crate::vectors::{CollectVec, Order};
use crate::{graph, limits};

/// Productions of one rule and one level settle every choice alike, and so share their operands' copies.
type Context = (Rule, usize);

pub fn specialise(grammar: &Grammar, form: &mut Form) -> Result<(), Refusal> {
    let originals = form.goals.clone();
    let sets = Sets::new(&form.to_grammar(grammar));
    let onward = onward_tokens(&originals, &sets);
    let mut copies = HashMap::new();
    let mut contexts = vec![None; originals.len()];
    let mut waiting: HashMap<Context, Vec<Production>> = HashMap::new();
    let mut size = 0;
    let mut goal = 0;
    while goal < form.goals.len() {
        let mut branches = std::mem::take(&mut form.goals[goal].branches);
        for steps in branches.iter_mut().map(|branch| &mut branch.steps) {
            for position in 0..steps.len() {
                let Step::Call(callee) = steps[position] else { continue };
                let context = match steps.get(position + 1) {
                    _ if onward[callee].is_empty() => None,
                    None => contexts[goal],
                    Some(&next) => sole_reduction(&originals, &sets, next, &onward[callee]).and_then(|production| {
                        let info = &grammar.productions[production];
                        let context = (info.rule, info.precedence?.level);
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
        productions.order();
        productions.dedup();
    }
    for (goal, context) in form.goals.iter_mut().zip(contexts) {
        goal.operand_of = context.map_or_else(Vec::new, |context| waiting[&context].clone());
    }
    Ok(())
}

/// For each goal, the tokens on which it chooses between going on and returning by an empty branch, either itself or in
/// a last call.
fn onward_tokens(goals: &[GoalInfo], sets: &Sets) -> Vec<Bits> {
    let own = |(goal, first): (&GoalInfo, &Bits)| {
        if goal.branches.iter().any(|branch| branch.steps.is_empty()) { first.clone() } else { sets.first_of(&[]).0 }
    };
    let last_calls = |goal: &GoalInfo| -> Vec<usize> {
        let last_steps = goal.branches.iter().filter_map(|branch| branch.steps.last());
        last_steps.filter_map(|step| if let Step::Call(callee) = step { Some(callee.0) } else { None }).collect_vec()
    };
    let mut onward = goals.iter().zip(&sets.first).map(own).collect_vec();
    graph::close(&mut onward, &goals.iter().map(last_calls).collect_vec());
    onward
}

/// The production that a step reduces at once on any of these tokens, if it can do nothing else with them. The step is
/// a marker, or a call to the ends of factored branches.
fn sole_reduction(goals: &[GoalInfo], sets: &Sets, step: Step, tokens: &Bits) -> Option<Production> {
    let ends = match step {
        Step::Reduce(production) => return Some(production),
        Step::Call(goal) if !goals[goal.0].whole => &goals[goal.0].branches,
        Step::Call(_) | Step::Take(_) => return None,
    };
    let mut rivals = ends.iter().filter(|end| {
        let (first, nullable) = sets.first_of(&end.symbols());
        end.leading_reduction().is_some() || nullable || first.intersects(tokens)
    });
    rivals.next().filter(|_| rivals.next().is_none())?.leading_reduction()
}
