//! A table as one parse runs it. This is the seam through which a feature changes what is done with a terminal.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use gramlet_tables::Tables;

use super::holding::Holding;
use super::overlay::{Base, Overlay};
use super::sink::{Halt, Sink};
use super::stack::View;
use super::table::Table;
use crate::question::Answer;

/// The code that is compiled once, for every grammar, calls these through a pointer.
pub trait Engine: Holding + Any {
    /// As [`Table::bottom`].
    fn start(&self, entry: usize) -> usize;

    /// How high the real stack may grow.
    #[inline(always)]
    fn max_depth(&self, tables: &Tables) -> usize {
        tables.max_depth
    }

    /// As [`Table::feed`], on the parse's real stack.
    fn feed_real(
        &mut self,
        tables: &Tables,
        stack: &mut Vec<u16>,
        terminal: usize,
        sink: &mut dyn Sink,
    ) -> Result<(), Halt>;

    /// An overlay that stands where the parse does, after any tokens that are held.
    fn fork(&self, base: &[u16]) -> Overlay {
        Overlay::of(base)
    }

    /// As [`Table::feed`], on an overlay.
    fn feed_fork(&self, base: &Base<'_>, fork: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt>;

    /// The same on a copy of the overlay, which is not kept.
    fn attempt(&self, base: &Base<'_>, fork: &Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        self.feed_fork(base, &mut fork.clone(), terminal, sink)
    }

    /// As [`Table::foresee`], on an overlay.
    fn foresee_fork(&self, base: &Base<'_>, fork: &Overlay, terminal: usize) -> Option<Answer>;

    /// As [`Probe::top_entries`](super::Probe::top_entries), for an overlay that it has made opaque.
    fn top_entries(&self, _base: &[u16], _fork: &Overlay, _count: usize) -> Vec<u16> {
        Vec::new()
    }

    fn boxed_clone(&self) -> Box<dyn Engine>;
}

/// Each function that makes such a box gets a copy of the table of methods, and of the methods. So only this one does.
#[inline(never)]
pub fn boxed<E: Engine>(engine: E) -> Box<dyn Engine> {
    Box::new(engine)
}

impl Clone for Box<dyn Engine> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}

/// What the fast loop needs, which knows the engine's type.
pub trait InlineEngine: Engine + Sized {
    /// The fast loop feeds this directly.
    type Table: Table;

    /// Whether it ever [holds](Holding) a token.
    const MAY_HOLD: bool = true;

    fn new(purpose: Purpose) -> Self;

    /// As [`Ask::ask`](crate::question::Ask::ask), where the parse stands.
    fn ask(&self, tables: &'static Tables, stack: View<'_>, terminals: &[usize]) -> Answer;
}

/// What a parse wants of its engine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Only to get through a valid text. It will never be forked while it holds tokens.
    Speed,
    /// To stop at an error, and be asked about it.
    Diagnosis,
}
