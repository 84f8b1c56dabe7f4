//! A table as one parse runs it. This is the seam through which a feature changes what is done with a terminal.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use gramlet_tables::Tables;

use super::holding::Holding;
use super::overlay::{Base, Overlay};
use super::sink::{Halt, Sink};
use super::stack::{HeapStack, View};
use super::table::Table;
use crate::core::question::Answer;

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
        stack: &mut HeapStack,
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

    /// As [`Overlay::top_entries`].
    fn top_entries(&self, base: &[u16], fork: &Overlay, count: usize) -> Vec<u16> {
        fork.top_entries(base, count)
    }

    fn boxed_clone(&self) -> Box<dyn Engine>;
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

    /// As [`Ask::ask`](crate::core::question::Ask::ask), where the parse stands.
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
