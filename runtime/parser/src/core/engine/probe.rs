//! Tries terminals on overlays of a parse's stack, and counts the work.

use core::cell::Cell;

use gramlet_tables::{Cells, Tables};

use super::interface::Engine;
use super::overlay::{Base, Overlay};
use super::sink::{Halt, Sink};
use crate::core::question::{Answer, Ask};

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

    fn ask(&self, stack: &Overlay, terminal: usize) -> Answer {
        self.base.spend(1);
        let foreseen = self.engine.foresee_fork(&self.base, stack, terminal);
        let answer = foreseen.unwrap_or_else(|| match self.engine.attempt(&self.base, stack, terminal, &mut ()) {
            Err(Halt::Rejected) => Answer::Rejects,
            Err(Halt::Split) => Answer::Splits,
            _ => Answer::Takes,
        });
        if answer == Answer::Rejects && self.is_forbidden(stack, terminal) { Answer::Forbidden } else { answer }
    }

    /// Whether a terminal that is rejected comes to one of the rows in which `nonassoc` has emptied its cell.
    fn is_forbidden(&self, stack: &Overlay, terminal: usize) -> bool {
        let mut watch = Watch { rows: self.base.tables.forbidden.get(terminal), is_visited: false };
        if !watch.rows.is_empty() {
            _ = self.engine.attempt(&self.base, stack, terminal, &mut watch);
        }
        watch.is_visited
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
            if self.probe.feed(&mut stack, terminal, &mut ()) == Err(Halt::Rejected) {
                return Answer::Rejects;
            }
        }
        self.probe.ask(&stack, last)
    }
}

/// Hears whether a terminal is looked up in one of some rows.
struct Watch {
    rows: Cells,
    is_visited: bool,
}

impl Sink for Watch {
    fn visit(&mut self, row: usize) {
        self.is_visited |= self.rows.iter().any(|watched| watched == row);
    }
}
