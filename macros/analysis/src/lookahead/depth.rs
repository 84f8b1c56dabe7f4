//! Proves how many tokens settle a conflict.
//!
//! The sets of lookahead strings are never made. Two choices are run side by side over every string that both can take,
//! and pairs of places that have been met before are not searched again.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::machine::{Machine, Move, Top};
use crate::bits::Bits;
use crate::grammar::{Grammar, Terminal};
use crate::table::Table;
use crate::vectors::{CollectVec, Order};

/// The number of a set of stacks. That of the empty set is 0.
type Set = usize;

pub struct Prover<'a> {
    machine: Machine<'a>,
    terminals: usize,
    /// Each set in sorted order, with the tokens that may come next.
    sets: Vec<(Rc<[Top]>, Bits)>,
    numbers: HashMap<Rc<[Top]>, Set>,
    successors: HashMap<(Set, Terminal), Set>,
    /// How many tokens tell two sets apart, or else a number that does not.
    depths: HashMap<[Set; 2], Result<usize, usize>>,
    /// What is left of the budget.
    steps: usize,
}

impl<'a> Prover<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, steps: usize) -> Self {
        let (machine, terminals) = (Machine::new(grammar, table), grammar.terminals.len());
        let (sets, numbers, successors, depths) = Default::default();
        let mut prover = Self { machine, terminals, sets, numbers, successors, depths, steps };
        prover.number(Vec::new());
        prover
    }

    /// How many tokens settle one of the table's conflicts. `None` if `most` do not, or if the budget runs out first.
    pub fn tokens(&mut self, conflict: usize, most: usize) -> Option<usize> {
        self.steps = self.steps.checked_sub(1)?;
        let (token, choices) = self.machine.choices(conflict);
        let sets: Vec<Set> = choices.into_iter().map(|moves| self.take(moves, token)).collect::<Option<_>>()?;
        let mut tokens = 1;
        for (index, &one) in sets.iter().enumerate() {
            for &other in &sets[..index] {
                tokens = tokens.max(1 + self.depth([one, other], most - 1)?);
            }
        }
        Some(tokens)
    }

    /// After how many more tokens, if that is at most `most`, one of two sets has surely died.
    fn depth(&mut self, pair: [Set; 2], most: usize) -> Option<usize> {
        if pair.contains(&0) {
            return Some(0);
        }
        match self.depths.get(&pair) {
            Some(&Ok(depth)) => return Some(depth).filter(|&depth| depth <= most),
            Some(&Err(too_few)) if most <= too_few => return None,
            _ => {}
        }
        let depth = self.search(pair, most);
        self.depths.insert(pair, depth.ok_or(most));
        depth
    }

    fn search(&mut self, pair: [Set; 2], most: usize) -> Option<usize> {
        let [(ours, our_tokens), (theirs, their_tokens)] = pair.map(|set| &self.sets[set]);
        // From one stack, both can take the same tokens to the very end.
        if most == 0 || ours.iter().any(|top| theirs.binary_search(top).is_ok()) {
            return None;
        }
        let mut depth = 1;
        for token in our_tokens.intersection(their_tokens).members().into_iter().map(Terminal) {
            let next = [self.successor(pair[0], token)?, self.successor(pair[1], token)?];
            depth = depth.max(1 + self.depth(next, most - 1)?);
        }
        Some(depth)
    }

    fn successor(&mut self, set: Set, token: Terminal) -> Option<Set> {
        self.steps = self.steps.checked_sub(1)?;
        if let Some(&known) = self.successors.get(&(set, token)) {
            return Some(known);
        }
        let next = self.take(self.sets[set].0.iter().cloned().map(Move::Leaves).collect_vec(), token)?;
        self.successors.insert((set, token), next);
        Some(next)
    }

    /// Follows some moves until they have taken a token.
    fn take(&mut self, mut moves: Vec<Move>, token: Terminal) -> Option<Set> {
        let mut seen = HashSet::new();
        let mut taken = Vec::new();
        while let Some(next) = moves.pop() {
            self.steps = self.steps.checked_sub(1)?;
            match next {
                Move::Takes(top) => taken.push(top),
                Move::Leaves(top) if top.is_endless() => return None,
                Move::Leaves(top) if !seen.contains(&top) => {
                    moves.extend(self.machine.moves(&top, token));
                    seen.insert(top);
                }
                Move::Leaves(_) => {}
            }
        }
        Some(self.number(taken))
    }

    fn number(&mut self, mut tops: Vec<Top>) -> Set {
        tops.order();
        tops.dedup();
        *self.numbers.entry(tops.into()).or_insert_with_key(|tops| {
            let mut tokens = Bits::new(self.terminals);
            for top in tops.iter() {
                self.machine.add_candidates(top, &mut tokens);
            }
            self.steps = self.steps.saturating_sub(tops.len() * self.terminals / 32);
            self.sets.push((tops.clone(), tokens));
            self.sets.len() - 1
        })
    }
}
