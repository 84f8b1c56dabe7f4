//! Where a top-down parser can go back to, in order to take an `error` alternative.
//!
//! An LR parser pops its stack to a state that shifts `error`. A top-down stack holds only what is still to come, so
//! each point in a branch names an earlier point at which `error` could have stood. Going back drops the symbols parsed
//! since, which is sound only while no marker has merged them with older ones.

use super::form::{Form, Goal, Step};
use crate::grammar::{Grammar, Terminal};
use crate::vectors::CollectVec;

#[derive(Clone, Copy)]
pub enum Retry {
    /// Begin the branch's own goal again.
    Goal,
    /// Go back to this step of the branch.
    Step(usize),
}

/// For each step of a branch, and for its end: the nearest point to go back to when that is next.
pub fn retries(grammar: &Grammar, form: &Form, goal: Goal, steps: &[Step]) -> Vec<Option<Retry>> {
    // The points that can still be gone back to, each with the number of symbols that stood before it.
    let mut points = catches(form, goal).then_some((Retry::Goal, 0)).into_iter().collect_vec();
    let mut height: isize = 0;
    let mut retries = vec![None];
    for (position, &step) in steps.iter().enumerate() {
        match step {
            Step::Take(_) => height += 1,
            Step::Call(callee) if form.goals[callee].whole => {
                points.extend(catches(form, callee).then_some((Retry::Step(position), height)));
                height += 1;
            }
            // The end of a rule merges an unknown number of symbols, though none from before the rule's start.
            Step::Call(_) => points.retain(|(point, _)| matches!(point, Retry::Goal) && form.goals[goal].whole),
            Step::Reduce(production) => {
                height -= grammar.productions[production].symbols.len() as isize;
                points.retain(|&(point, below)| {
                    below <= height || matches!(point, Retry::Goal) && form.goals[goal].whole
                });
                height += 1;
            }
        }
        retries.push(points.last().map(|&(point, _)| point));
    }
    retries
}

fn catches(form: &Form, goal: Goal) -> bool {
    form.goals[goal].branches.iter().any(|branch| branch.steps.first() == Some(&Step::Take(Terminal::ERROR)))
}

/// For each goal, by how many it changes the number of finished symbols. All its branches agree on that.
pub fn yields(grammar: &Grammar, form: &Form) -> Vec<isize> {
    let mut known = form.goals.iter().map(|goal| goal.whole.then_some(1)).collect_vec();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (goal, info) in form.goals.iter().enumerate().rev() {
            if known[goal].is_none() {
                let total = |steps: &[Step]| steps.iter().map(|&step| step_yield(grammar, step, |it| known[it])).sum();
                known[goal] = info.branches.iter().find_map(|branch| total(&branch.steps));
                changed |= known[goal].is_some();
            }
        }
    }
    known.into_iter().map(Option::unwrap_or_default).collect_vec()
}

pub fn step_yield(grammar: &Grammar, step: Step, of_goal: impl Fn(Goal) -> Option<isize>) -> Option<isize> {
    match step {
        Step::Take(_) => Some(1),
        Step::Call(goal) => of_goal(goal),
        Step::Reduce(production) => Some(1 - grammar.productions[production].symbols.len() as isize),
    }
}
