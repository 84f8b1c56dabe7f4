//! Finds where merging states could change a decision: the annotations of IELR(1) (Denny and Malloy, 2010).
//!
//! A *contest* is a cell of the LALR table with several candidate actions. Whether a reduction takes part depends on
//! the path to the state. An annotation restates that dependency in terms of the kernel of an earlier state, and is
//! carried backwards until the winner no longer depends on the path.
//!
//! The paper takes one cell at a time. Here the cells of a state that have the same candidates travel together, as a set
//! of terminals. Two rules that clash before any of 400 keywords then cost about as much as one cell.

use std::collections::HashMap;

use super::automaton::{Automaton, State};
use super::items::{Item, Items};
use super::lookahead::Lookaheads;
use super::split::Policy;
use super::table::{self, Contest};
use crate::bits::Bits;
use crate::grammar::Grammar;
use crate::vectors::{CollectVec, Order};

/// With more undecided reductions than this, an annotation is kept without trying every subset of them.
const SUBSET_LIMIT: usize = 6;

/// When a reduction takes part in a contest.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If the terminal is in the lookahead of one of these kernel slots; never, if there are none.
    Through(Vec<usize>),
}

struct Annotation {
    /// It stands for the contests on all the `terminals`, which have its candidates and are settled as it is.
    contest: usize,
    terminals: Bits,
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
    /// For each kernel slot of each annotated core, the terminals that some annotation asks about.
    relevant: Vec<Vec<Bits>>,
}

/// Annotates an automaton that has not been split, given its LALR lookahead.
pub fn annotate<'a>(grammar: &'a Grammar, automaton: &'a Automaton, lookaheads: &Lookaheads) -> Annotations<'a> {
    let mut annotations = Annotations {
        grammar,
        items: &automaton.items,
        contests: table::contests(grammar, automaton, lookaheads),
        by_core: automaton.cores.iter().map(|_| Vec::new()).collect_vec(),
        relevant: vec![Vec::new(); automaton.cores.len()],
    };
    let predecessors = automaton.predecessors();
    let none = Bits::new(grammar.terminals.len());

    for (state, first) in alike_contests(grammar, &annotations.contests) {
        let contest = first.contest;
        let mut pending = restate(automaton, lookaheads, state, first);
        // The terminals for which a state has been given these conditions.
        let mut reached: HashMap<(State, Vec<Condition>), Bits> = HashMap::new();
        while let Some((state, annotation)) = pending.pop() {
            if annotations.is_stable(&annotation) {
                continue;
            }
            let known = reached.entry((state, annotation.conditions.clone())).or_insert_with(|| none.clone());
            let terminals = annotation.terminals.difference(known);
            if !known.union(&terminals) {
                continue;
            }
            for &(predecessor, transition) in &predecessors[state] {
                let sources = automaton.core(predecessor).sources(transition);
                let moved = annotation.conditions.iter().map(|condition| match condition {
                    Condition::Always => Condition::Always,
                    Condition::Through(slots) => {
                        Condition::Through(slots.iter().map(|&slot| sources[slot]).collect_vec())
                    }
                });
                let earlier = Annotation { contest, terminals: terminals.clone(), conditions: moved.collect_vec() };
                pending.extend(restate(automaton, lookaheads, predecessor, earlier));
            }
        }
        // The order of a core's annotations decides nothing.
        for ((state, conditions), terminals) in reached {
            let relevant = &mut annotations.relevant[state];
            relevant.resize(automaton.core(state).kernel.len(), none.clone());
            for &slot in conditions.iter().flat_map(Condition::slots) {
                relevant[slot].union(&terminals);
            }
            annotations.by_core[state].push(Annotation { contest, terminals, conditions });
        }
    }
    annotations
}

/// One annotation for each set of contests that differ only in their terminals. Its slots are those of the reductions.
fn alike_contests(grammar: &Grammar, contests: &[Contest]) -> Vec<(State, Annotation)> {
    let mut alike: Vec<(State, Annotation)> = Vec::new();
    let mut positions = HashMap::new();
    for (number, Contest { state, terminal, shift, reductions }) in contests.iter().enumerate() {
        let info = &grammar.terminals[*terminal];
        // Declarations only weigh a reduction against a shift.
        let declared = shift.then(|| (info.precedence.map(|it| (it.level, it.associativity)), info.greedy));
        let position = *positions.entry((state, reductions, declared)).or_insert(alike.len());
        if position == alike.len() {
            let conditions = reductions.iter().map(|&(_, slot)| Condition::Through(vec![slot])).collect_vec();
            let terminals = Bits::new(grammar.terminals.len());
            alike.push((*state, Annotation { contest: number, terminals, conditions }));
        }
        alike[position].1.terminals.insert(terminal.0);
    }
    alike
}

/// Restates conditions on any of a state's slots as conditions on its kernel. The annotation falls into several where
/// its terminals fare differently: one may follow a predicted rule on every path, another on some, and a third on none.
fn restate(
    automaton: &Automaton,
    lookaheads: &Lookaheads,
    state: State,
    annotation: Annotation,
) -> Vec<(State, Annotation)> {
    let Annotation { contest, terminals, conditions } = annotation;
    let core = automaton.core(state);
    let mut parts = vec![(terminals, Vec::new())];
    for condition in &conditions {
        if condition.slots().is_empty() {
            for (_, restated) in &mut parts {
                restated.push(condition.clone());
            }
            continue;
        }
        for (terminals, restated) in std::mem::take(&mut parts) {
            let mut kernel = Vec::new();
            let mut depends = terminals.clone();
            for &slot in condition.slots() {
                if let Some(predicted) = slot.checked_sub(core.kernel.len()) {
                    depends = depends.difference(&core.spontaneous[predicted]);
                    kernel.extend_from_slice(&core.inherited[predicted]);
                } else {
                    kernel.push(slot);
                }
            }
            kernel.retain(|&slot| lookaheads.get(state, slot).intersects(&depends));
            kernel.order();
            kernel.dedup();
            let never = kernel.iter().fold(depends.clone(), |rest, &slot| rest.difference(lookaheads.get(state, slot)));
            let mut add = |terminals: Bits, condition: Condition| {
                if !terminals.is_empty() {
                    let mut conditions = restated.clone();
                    conditions.push(condition);
                    parts.push((terminals, conditions));
                }
            };
            add(terminals.difference(&depends), Condition::Always);
            add(depends.difference(&never), Condition::Through(kernel));
            add(never, Condition::Through(Vec::new()));
        }
    }
    parts
        .into_iter()
        .map(|(terminals, conditions)| (state, Annotation { contest, terminals, conditions }))
        .collect_vec()
}

impl Condition {
    fn slots(&self) -> &[usize] {
        match self {
            Self::Always => &[],
            Self::Through(slots) => slots,
        }
    }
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
        let count = annotation.conditions.iter().filter(|condition| !condition.slots().is_empty()).count();
        let winner = |mut subset: usize| -> Winner {
            self.winner(annotation, |_| {
                let holds = subset & 1 == 1;
                subset >>= 1;
                holds
            })
        };
        count <= SUBSET_LIMIT && (1..1 << count).all(|subset| winner(subset) == winner(0))
    }

    /// Whether two kernels' lookaheads give the same winner on each of some terminals, wherever both give one.
    fn agree(&self, annotation: &Annotation, mut terminals: Bits, sides: [&[Bits]; 2]) -> bool {
        while let Some(terminal) = terminals.first() {
            let [ours, theirs] = sides.map(|lookaheads| {
                self.winner(annotation, |slots| slots.iter().any(|&slot| lookaheads[slot].contains(terminal)))
            });
            if ours != theirs && ours != Winner::Nobody && theirs != Winner::Nobody {
                return false;
            }
            // That answer holds for every terminal that is in just the same lookaheads.
            let mut alike = terminals.clone();
            for &slot in annotation.conditions.iter().flat_map(Condition::slots) {
                for set in [&sides[0][slot], &sides[1][slot]] {
                    alike = if set.contains(terminal) { alike.intersection(set) } else { alike.difference(set) };
                }
            }
            terminals = terminals.difference(&alike);
        }
        true
    }
}

impl Policy for Annotations<'_> {
    fn cares(&self, core: usize) -> bool {
        !self.by_core[core].is_empty()
    }

    fn filter(&self, core: usize, lookaheads: Vec<Bits>) -> Vec<Bits> {
        lookaheads.iter().zip(&self.relevant[core]).map(|(all, relevant)| all.intersection(relevant)).collect_vec()
    }

    fn may_merge(&self, core: usize, ours: &[Bits], theirs: &[Bits]) -> bool {
        if ours == theirs {
            return true;
        }
        let mut differing = Bits::new(self.grammar.terminals.len());
        for (ours, theirs) in ours.iter().zip(theirs) {
            differing.union(&ours.difference(theirs));
            differing.union(&theirs.difference(ours));
        }
        let mut affected = self.by_core[core].iter().filter(|annotation| annotation.terminals.intersects(&differing));
        affected.all(|annotation| self.agree(annotation, annotation.terminals.intersection(&differing), [ours, theirs]))
    }
}
