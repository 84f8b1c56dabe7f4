//! Tries terminals on overlays of a parse's stack, and counts the work.

use alloc::vec::Vec;
use core::cell::Cell;

use gramlet_tables::{Cells, Tables};

use super::interface::Engine;
use super::overlay::{Base, Overlay};
use super::sink::{Halt, Sink};
use crate::question::{Answer, Ask};

pub struct Probe<'a> {
    pub engine: &'a dyn Engine,
    pub base: Base<'a>,
}

impl<'a> Probe<'a> {
    #[inline]
    pub fn new(tables: &'static Tables, engine: &'a dyn Engine, entries: &'a [u16]) -> Self {
        Self { engine, base: Base { tables, entries, steps: Cell::new(0) } }
    }

    /// The parser that has this stack, to be asked.
    #[inline]
    pub fn at<'p>(&'p self, stack: &'p Overlay) -> impl Ask + Copy {
        Asked { probe: self, stack }
    }

    /// If the terminal is rejected, the stack is spoilt.
    #[inline]
    pub fn feed(&self, stack: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        self.engine.feed_fork(&self.base, stack, terminal, sink)
    }

    /// The stack after a terminal, unless that is rejected.
    pub fn after(&self, stack: &Overlay, terminal: usize) -> Option<Overlay> {
        // Most terminals are rejected, and for those the stack need not be copied.
        if self.engine.foresee_fork(&self.base, stack, terminal) == Some(Answer::Rejects) {
            self.base.spend(1);
            return None;
        }
        let mut next = stack.clone();
        (self.feed(&mut next, terminal, &mut ()) != Err(Halt::Rejected)).then_some(next)
    }

    /// So many entries of a stack, from the top down.
    pub fn top_entries(&self, stack: &Overlay, count: usize) -> Vec<u16> {
        if stack.is_opaque {
            return self.engine.top_entries(self.base.entries, stack, count);
        }
        let mut entries = Vec::new();
        for &entry in self.base.entries[..stack.shared].iter().chain(&stack.own).rev().take(count) {
            entries.push(entry);
        }
        entries
    }

    fn ask(&self, stack: &Overlay, terminal: usize) -> Answer {
        self.base.spend(1);
        // Only by feeding a terminal can a cell that `nonassoc` has emptied be told from any other empty one.
        let mut watch = Watch { rows: self.base.tables.forbidden.get(terminal), is_visited: false };
        let foreseen = self.engine.foresee_fork(&self.base, stack, terminal);
        if let Some(answer) = foreseen.filter(|&answer| answer != Answer::Rejects || watch.rows.is_empty()) {
            return answer;
        }
        match self.engine.attempt(&self.base, stack, terminal, &mut watch) {
            Err(Halt::Rejected) if watch.is_visited => Answer::Forbidden,
            Err(Halt::Rejected) => Answer::Rejects,
            Err(Halt::Split) => Answer::Splits,
            _ => Answer::Takes,
        }
    }
}

#[derive(Clone, Copy)]
struct Asked<'a> {
    probe: &'a Probe<'a>,
    stack: &'a Overlay,
}

impl Ask for Asked<'_> {
    fn ask(&self, terminals: &[usize]) -> Answer {
        let Some((&last, earlier)) = terminals.split_last() else { return Answer::Takes };
        if earlier.is_empty() {
            return self.probe.ask(self.stack, last);
        }
        let mut stack = self.stack.clone();
        for &terminal in earlier {
            if self.probe.feed(&mut stack, terminal, &mut Watch::default()) == Err(Halt::Rejected) {
                return Answer::Rejects;
            }
        }
        self.probe.ask(&stack, last)
    }
}

/// Hears whether a terminal is looked up in one of some rows.
#[derive(Default)]
struct Watch {
    rows: Cells,
    is_visited: bool,
}

impl Sink for Watch {
    fn visit(&mut self, row: usize) {
        self.is_visited |= self.rows.iter().any(|watched| watched == row);
    }
}
