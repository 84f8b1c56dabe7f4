//! The escape route: tokens that close the open constructs one by one, until the input may end.
//!
//! Each leg is a breadth-first search for a lower stack. Stacks of one height that agree in their top two entries are
//! taken for the same, which keeps the search small; only if that loses every way out are whole stacks compared. No leg
//! opens the same construct three times over.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

use gramlet_core::engine::{Overlay, Probe};
use gramlet_core::question::Ask;
use gramlet_tables::{END, FIRST_OWN};

/// The steps that one leg, and that a whole route, may take.
const LEG_STEPS: usize = 300_000;
const ROUTE_STEPS: usize = 5_000_000;

/// Yields each terminal of the route, with the stack after it.
pub struct Escape<'a> {
    probe: Probe<'a>,
    /// Those that can be given a value come first.
    terminals: Vec<usize>,
    stack: Overlay,
    leg: Vec<usize>,
}

impl<'a> Escape<'a> {
    /// The probe's steps count against the route.
    pub fn new(probe: Probe<'a>, stack: Overlay) -> Self {
        let tables = probe.base.tables;
        let among = |insertable: bool| {
            (FIRST_OWN..tables.terminals.len()).filter(move |&it| tables.terminal(it).insertable == insertable)
        };
        let terminals = among(true).chain(among(false)).collect();
        Self { probe, terminals, stack, leg: Vec::new() }
    }

    /// Whether the input may end here. If not, and nothing more is yielded, no route was found.
    pub fn has_arrived(&self) -> bool {
        self.probe.at(&self.stack).takes(END)
    }

    /// The terminals of the next leg, the last first.
    fn search(&self) -> Option<Vec<usize>> {
        let limit = ROUTE_STEPS.min(self.probe.base.steps.get() + LEG_STEPS);
        self.search_comparing(2, limit).or_else(|| self.search_comparing(usize::MAX, limit))
    }

    /// Stacks of one height are taken for the same if they agree in so many of their top entries.
    fn search_comparing(&self, compared: usize, limit: usize) -> Option<Vec<usize>> {
        let mut seen = BTreeSet::new();
        let mut waiting = VecDeque::from([(self.stack.clone(), Vec::new())]);
        while self.probe.base.steps.get() < limit {
            let (from, path) = waiting.pop_front()?;
            for &terminal in &self.terminals {
                let Some(next) = self.probe.after(&from, terminal) else { continue };
                let path = [&[terminal], &path[..]].concat();
                if next.height() < self.stack.height() || self.probe.at(&next).takes(END) {
                    return Some(path);
                }
                // What the leg has put on the stack, from the top down.
                let count = next.height() + 1 - self.stack.height();
                let grown = self.probe.top_entries(&next, count);
                let nests = grown.iter().take(2).any(|entry| grown.iter().filter(|&it| it == entry).count() > 2);
                if !nests && seen.insert((next.height(), grown[..compared.min(grown.len())].to_vec())) {
                    waiting.push_back((next, path));
                }
            }
        }
        None
    }
}

impl Iterator for Escape<'_> {
    type Item = (usize, Overlay);

    fn next(&mut self) -> Option<(usize, Overlay)> {
        if self.leg.is_empty() && !self.has_arrived() {
            self.leg = self.search()?;
        }
        let terminal = self.leg.pop()?;
        self.stack = self.probe.after(&self.stack, terminal)?;
        Some((terminal, self.stack.clone()))
    }
}
