//! Finds where merging states could change a decision: the annotations of IELR(1) (Denny and Malloy, 2010).
//!
//! A *contest* is a cell of the LALR table with several candidate actions. Whether a reduction takes part depends on
//! the path to the state. An annotation restates that dependency in terms of the kernel of an earlier state, and is
//! carried backwards until the winner no longer depends on the path.

use std::collections::HashSet;

use super::automaton::{Automaton, Core, State};
use super::items::{Item, Items};
use super::lookahead::Lookaheads;
use super::split::Policy;
use super::table::{self, Contest};
use crate::bits::Bits;
use crate::grammar::{Grammar, Terminal};

/// With more undecided reductions than this, an annotation is kept without trying every subset of them.
const SUBSET_LIMIT: usize = 6;

/// When a reduction takes part in a contest.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If the terminal is in the lookahead of one of these kernel slots; never, if there are none.
    Through(Vec<usize>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    contest: usize,
    /// One for each of the contest's reductions.
    conditions: Vec<Condition>,
}

/// What a contest comes to. Where it stays a conflict this is yacc's default, so that states merge as in bison.
#[derive(Clone, Copy, PartialEq)]
enum Winner {
    Nobody,
    Shift,
    Reduce(Item),
    Forbidden,
}

pub struct Annotations<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    contests: Vec<Contest>,
    by_core: Vec<Vec<Annotation>>,
}

/// Annotates an automaton that has not been split, given its LALR lookahead.
pub fn annotate<'a>(grammar: &'a Grammar, automaton: &'a Automaton, lookaheads: &Lookaheads) -> Annotations<'a> {
    let contests = table::contests(grammar, automaton, lookaheads);
    let by_core = vec![Vec::new(); automaton.cores.len()];
    let mut annotations = Annotations { grammar, items: &automaton.items, contests, by_core };
    let predecessors = automaton.predecessors();

    for contest in 0..annotations.contests.len() {
        let Contest { state, terminal, ref reductions, .. } = annotations.contests[contest];
        let restate = |state: State, slots: &mut dyn Iterator<Item = usize>| -> Condition {
            condition(automaton.core(state), terminal, slots, |slot| lookaheads.get(state, slot).contains(terminal.0))
        };
        let conditions = reductions.iter().map(|&(_, slot)| restate(state, &mut [slot].into_iter()));
        let mut pending = vec![(state, conditions.collect())];
        let mut seen = HashSet::new();
        while let Some((state, conditions)) = pending.pop() {
            let annotation = Annotation { contest, conditions };
            if annotations.is_stable(&annotation) || !seen.insert((state, annotation.conditions.clone())) {
                continue;
            }
            for &(predecessor, transition) in &predecessors[state] {
                let sources = automaton.core(predecessor).sources(transition);
                let earlier = annotation.conditions.iter().map(|condition| match condition {
                    Condition::Always => Condition::Always,
                    Condition::Through(slots) => restate(predecessor, &mut slots.iter().map(|&slot| sources[slot])),
                });
                pending.push((predecessor, earlier.collect()));
            }
            annotations.by_core[state.0].push(annotation);
        }
    }
    annotations
}

/// When `terminal` is in the lookahead of one of a core's `slots`, in terms of those kernel slots where it `may_be`.
fn condition(
    core: &Core,
    terminal: Terminal,
    slots: &mut dyn Iterator<Item = usize>,
    may_be: impl Fn(usize) -> bool,
) -> Condition {
    let mut kernel = Vec::new();
    for slot in slots {
        match slot.checked_sub(core.kernel.len()) {
            None => kernel.push(slot),
            Some(predicted) if core.spontaneous[predicted].contains(terminal.0) => return Condition::Always,
            Some(predicted) => kernel.extend_from_slice(&core.inherited[predicted]),
        }
    }
    kernel.retain(|&slot| may_be(slot));
    kernel.sort_unstable();
    kernel.dedup();
    Condition::Through(kernel)
}

impl Annotations<'_> {
    /// Who wins if the conditional reductions for which `holds` is true take part.
    fn winner(&self, annotation: &Annotation, mut holds: impl FnMut(&[usize]) -> bool) -> Winner {
        let contest = &self.contests[annotation.contest];
        let mut present = Vec::new();
        for (condition, &(item, _)) in annotation.conditions.iter().zip(&contest.reductions) {
            match condition {
                Condition::Through(slots) if slots.is_empty() || !holds(slots) => {}
                _ => present.push(item),
            }
        }
        let verdict = contest.settle(self.grammar, self.items, &present, None);
        match verdict.reductions.first() {
            _ if verdict.forbidden => Winner::Forbidden,
            _ if verdict.shift => Winner::Shift,
            Some(&first) => Winner::Reduce(present[first]),
            None => Winner::Nobody,
        }
    }

    /// Whether the winner is the same however the conditions turn out.
    fn is_stable(&self, annotation: &Annotation) -> bool {
        let undecided = |condition: &&Condition| matches!(condition, Condition::Through(slots) if !slots.is_empty());
        let count = annotation.conditions.iter().filter(undecided).count();
        let winner = |mut subset: usize| -> Winner {
            self.winner(annotation, |_| {
                let holds = subset & 1 == 1;
                subset >>= 1;
                holds
            })
        };
        count <= SUBSET_LIMIT && (1..1 << count).all(|subset| winner(subset) == winner(0))
    }
}

impl Policy for Annotations<'_> {
    fn cares(&self, core: usize) -> bool {
        !self.by_core[core].is_empty()
    }

    fn filter(&self, core: usize, lookaheads: Vec<Bits>) -> Vec<Bits> {
        let mut kept = vec![Bits::new(self.grammar.terminals.len()); lookaheads.len()];
        for annotation in &self.by_core[core] {
            let terminal = self.contests[annotation.contest].terminal.0;
            for condition in &annotation.conditions {
                let Condition::Through(slots) = condition else { continue };
                for &slot in slots.iter().filter(|&&slot| lookaheads[slot].contains(terminal)) {
                    kept[slot].insert(terminal);
                }
            }
        }
        kept
    }

    fn may_merge(&self, core: usize, ours: &[Bits], theirs: &[Bits]) -> bool {
        ours == theirs
            || self.by_core[core].iter().all(|annotation| {
                let terminal = self.contests[annotation.contest].terminal.0;
                let [ours, theirs] = [ours, theirs].map(|lookaheads| {
                    self.winner(annotation, |slots| slots.iter().any(|&slot| lookaheads[slot].contains(terminal)))
                });
                ours == theirs || ours == Winner::Nobody || theirs == Winner::Nobody
            })
    }
}
