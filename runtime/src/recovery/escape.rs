//! The escape route: tokens that close the open constructs one by one, until the input may end.
//!
//! Each leg is a breadth-first search for a lower stack. Stacks of one height that agree in their top two entries are
//! taken for the same, which keeps the search small; only if that loses every way out are whole stacks compared. No leg
//! opens the same construct three times over.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

use crate::engine::{Fork, Probe};
use crate::tables::Tables;
use crate::terminal::{END, FIRST_OWN};

/// The steps that one leg, and that a whole route, may take.
const LEG_STEPS: usize = 300_000;
const ROUTE_STEPS: usize = 5_000_000;

/// Yields each terminal of the route, with the stack after it.
pub(crate) struct Escape<'a> {
    probe: Probe<'a>,
    /// Those that can be given a value come first.
    terminals: Vec<usize>,
    fork: Fork,
    leg: Vec<usize>,
}

impl<'a> Escape<'a> {
    pub fn new(tables: &'a Tables, stack: &'a [u16]) -> Self {
        let among = |insertable: bool| {
            (FIRST_OWN..tables.terminals.len()).filter(move |&it| tables.terminals[it].insertable == insertable)
        };
        let terminals: Vec<usize> = among(true).chain(among(false)).collect();
        Self { probe: Probe::new(&tables.engine, stack), terminals, fork: Fork::of(stack), leg: Vec::new() }
    }

    /// Whether the input may end here. If not, and nothing more is yielded, no route was found.
    pub fn has_arrived(&mut self) -> bool {
        self.probe.after(&self.fork, END).is_some()
    }

    /// The terminals of the next leg, the last first.
    fn search(&mut self) -> Option<Vec<usize>> {
        let limit: usize = ROUTE_STEPS.min(self.probe.steps + LEG_STEPS);
        [2, usize::MAX].into_iter().find_map(|compared| self.search_comparing(compared, limit))
    }

    fn search_comparing(&mut self, compared: usize, limit: usize) -> Option<Vec<usize>> {
        let mut seen: BTreeSet<(usize, Vec<u16>)> = BTreeSet::new();
        let mut waiting: VecDeque<(Fork, Vec<usize>)> = VecDeque::from([(self.fork.clone(), Vec::new())]);
        while self.probe.steps < limit {
            let (from, path): (Fork, Vec<usize>) = waiting.pop_front()?;
            for &terminal in &self.terminals {
                let Some(fork) = self.probe.after(&from, terminal) else { continue };
                let path: Vec<usize> = [&[terminal], &path[..]].concat();
                if fork.height() < self.fork.height() || self.probe.after(&fork, END).is_some() {
                    return Some(path);
                }
                let entries = self.probe.base[..fork.shared].iter().chain(&fork.own).rev().copied();
                let grown: Vec<u16> = entries.take(fork.height() + 1 - self.fork.height()).collect();
                let nests: bool = grown.iter().take(2).any(|entry| grown.iter().filter(|&it| it == entry).count() > 2);
                if !nests && seen.insert((fork.height(), grown[..compared.min(grown.len())].to_vec())) {
                    waiting.push_back((fork, path));
                }
            }
        }
        None
    }
}

impl Iterator for Escape<'_> {
    type Item = (usize, Fork);

    fn next(&mut self) -> Option<(usize, Fork)> {
        if self.leg.is_empty() && !self.has_arrived() {
            self.leg = self.search()?;
        }
        let terminal: usize = self.leg.pop()?;
        self.fork = self.probe.after(&self.fork, terminal)?;
        Some((terminal, self.fork.clone()))
    }
}
