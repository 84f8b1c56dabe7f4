//! Tries terminals on overlays of a stack, and counts the work, so that searches have budgets that need no clock.

use gramlet_tables::{Engine, Tables};

use super::overlay::Overlay;
use super::sink::{Halt, Sink};
use super::step::{feed_overlay, forbids, glance};

pub(crate) struct Probe<'a> {
    engine: &'a Engine,
    pub base: &'a [u16],
    pub steps: usize,
}

impl<'a> Probe<'a> {
    pub fn new(engine: &'a Engine, base: &'a [u16]) -> Self {
        Self { engine, base, steps: 0 }
    }

    pub fn feed(&mut self, overlay: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        feed_overlay(self.engine, self.base, overlay, terminal, sink, &mut self.steps)
    }

    /// The stack after a terminal, unless that is rejected.
    pub fn after(&mut self, overlay: &Overlay, terminal: usize) -> Option<Overlay> {
        if glance(self.engine, (self.base, overlay), terminal) == Some(false) {
            self.steps += 1;
            return None;
        }
        let mut next = overlay.clone();
        (self.feed(&mut next, terminal, &mut ()) != Err(Halt::Rejected)).then_some(next)
    }

    /// Whether a contextual terminal exists on top of an overlay.
    pub fn admits(&mut self, tables: &Tables, overlay: &Overlay, terminal: usize) -> bool {
        self.can_take(overlay, terminal) || forbids(tables, self.base, overlay, terminal)
    }

    pub fn can_take(&mut self, overlay: &Overlay, terminal: usize) -> bool {
        self.steps += 1;
        glance(self.engine, (self.base, overlay), terminal).unwrap_or_else(|| self.after(overlay, terminal).is_some())
    }
}
