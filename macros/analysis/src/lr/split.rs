//! Splits the states of the LR(0) automaton by the lookahead with which they are reached.
//!
//! Knuth's construction and IELR's third phase are the same walk. They differ in which lookahead they keep, and in
//! which states they will merge.

use std::collections::{HashMap, VecDeque};

use super::automaton::{Automaton, State, StateInfo};
use super::lookahead::only_end;
use crate::bits::Bits;
use crate::grammar::Grammar;
use crate::refusal::Refusal;
use crate::vectors::CollectVec;
use crate::{graph, limits};

/// Decides which visits to a core share a state. Lookahead comes as one set for each kernel item.
pub trait Policy {
    /// Whether only equal lookaheads ever merge.
    const EXACT: bool = false;

    /// Whether lookahead matters to this core at all.
    fn cares(&self, core: usize) -> bool;
    /// The part of the lookahead that matters.
    fn filter(&self, core: usize, lookaheads: Vec<Bits>) -> Vec<Bits>;
    fn may_merge(&self, core: usize, ours: &[Bits], theirs: &[Bits]) -> bool;
}

/// Knuth's LR(1).
pub struct Canonical;

impl Policy for Canonical {
    const EXACT: bool = true;

    fn cares(&self, _: usize) -> bool {
        true
    }

    fn filter(&self, _: usize, lookaheads: Vec<Bits>) -> Vec<Bits> {
        lookaheads
    }

    fn may_merge(&self, _: usize, ours: &[Bits], theirs: &[Bits]) -> bool {
        ours == theirs
    }
}

pub fn split<P: Policy>(grammar: &Grammar, lr0: &Automaton, policy: &P) -> Result<Vec<StateInfo>, Refusal> {
    let mut splitter = Splitter {
        lr0,
        policy,
        blank: Bits::new(grammar.terminals.len()),
        states: Vec::new(),
        lookaheads: Vec::new(),
        by_core: vec![Vec::new(); lr0.cores.len()],
        by_lookahead: HashMap::new(),
        pending: VecDeque::new(),
        queued: Vec::new(),
    };
    for entry in 0..grammar.entries.len() {
        splitter.add(entry, vec![only_end(grammar)]);
    }
    while let Some(state) = splitter.pending.pop_front() {
        splitter.queued[state] = false;
        splitter.explore(state);
        if splitter.states.len() > limits::STATES {
            return Err(Refusal::TooManyStates);
        }
    }
    // A state whose lookahead grew may have turned to other targets, and left the earlier ones unreachable.
    let mut states = splitter.states;
    let keep = graph::reachable(states.len(), 0..grammar.entries.len(), |state| {
        states[state].targets.iter().map(|target| target.0)
    });
    retain(&mut states, &keep);
    Ok(states)
}

/// Drops the states that are not marked, and returns the new number of each old state.
///
/// A transition to a dropped state is left pointing at state 0, to which no real transition leads.
pub fn retain(states: &mut Vec<StateInfo>, keep: &[bool]) -> Vec<State> {
    let mut numbers = vec![State(0); keep.len()];
    for (new, old) in (0..keep.len()).filter(|&old| keep[old]).enumerate() {
        numbers[old] = State(new);
    }
    if keep.contains(&false) {
        let mut marks = keep.iter();
        states.retain(|_| marks.next() == Some(&true));
        for target in states.iter_mut().flat_map(|info| &mut info.targets) {
            *target = numbers[*target];
        }
    }
    numbers
}

struct Splitter<'a, P> {
    lr0: &'a Automaton,
    policy: &'a P,
    blank: Bits,
    states: Vec<StateInfo>,
    /// Empty for a state to which lookahead does not matter.
    lookaheads: Vec<Vec<Bits>>,
    by_core: Vec<Vec<State>>,
    by_lookahead: HashMap<(usize, Vec<Bits>), State>,
    pending: VecDeque<State>,
    queued: Vec<bool>,
}

impl<P: Policy> Splitter<'_, P> {
    fn add(&mut self, core: usize, lookaheads: Vec<Bits>) -> State {
        let state = State(self.states.len());
        self.states.push(StateInfo { core, targets: Vec::new() });
        self.lookaheads.push(lookaheads);
        self.by_core[core].push(state);
        self.pending.push_back(state);
        self.queued.push(true);
        state
    }

    fn explore(&mut self, state: State) {
        let number = self.states[state].core;
        let core = &self.lr0.cores[number];
        let mut targets = Vec::with_capacity(core.symbols.len());
        for (transition, target) in self.lr0.states[number].targets.iter().enumerate() {
            targets.push(if self.policy.cares(target.0) {
                let arriving = core
                    .sources(transition)
                    .iter()
                    .map(|&slot| core.lookahead(slot, &self.lookaheads[state], &self.blank));
                let arriving = self.policy.filter(target.0, arriving.collect_vec());
                self.merge_or_add(target.0, arriving)
            } else if let [only, ..] = *self.by_core[target.0].as_slice() {
                only
            } else {
                self.add(target.0, Vec::new())
            });
        }
        self.states[state].targets = targets;
    }

    fn merge_or_add(&mut self, core: usize, arriving: Vec<Bits>) -> State {
        if P::EXACT {
            let fresh = State(self.states.len());
            let state = *self.by_lookahead.entry((core, arriving.clone())).or_insert(fresh);
            return if state == fresh { self.add(core, arriving) } else { state };
        }
        let fits = |state: &&State| self.policy.may_merge(core, &self.lookaheads[**state], &arriving);
        let Some(&state) = self.by_core[core].iter().find(fits) else { return self.add(core, arriving) };
        let mut grew = false;
        for (ours, theirs) in self.lookaheads[state].iter_mut().zip(&arriving) {
            grew |= ours.union(theirs);
        }
        if grew && !std::mem::replace(&mut self.queued[state], true) {
            self.pending.push_back(state);
        }
        state
    }
}
