//! A bare table as an engine. It holds nothing, and does with each terminal what the table says.

use alloc::boxed::Box;
use alloc::vec::Vec;

use gramlet_tables::Tables;

use super::holding::Holding;
use super::interface::{Engine, InlineEngine, Purpose, boxed};
use super::overlay::{Base, Overlaid, Overlay};
use super::probe::Probe;
use super::sink::{Halt, Sink};
use super::stack::{Entries, View};
use super::table::Table;
use crate::question::{Answer, Ask};

impl<T: Table> Holding for T {}

impl<T: Table> Engine for T {
    fn start(&self, entry: usize) -> usize {
        T::bottom(entry)
    }

    fn feed_real(
        &mut self,
        tables: &Tables,
        stack: &mut Vec<u16>,
        terminal: usize,
        sink: &mut dyn Sink,
    ) -> Result<(), Halt> {
        feed_real::<T>(tables, stack, terminal, sink, &mut |_| None)
    }

    fn feed_fork(&self, base: &Base<'_>, fork: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        let mut stack = Overlaid::new(base.entries, fork);
        let outcome = feed_overlaid::<T>(base.tables, &mut stack, terminal, sink, &mut |_| None);
        base.spend(1 + stack.pops);
        outcome
    }

    fn foresee_fork(&self, base: &Base<'_>, fork: &Overlay, terminal: usize) -> Option<Answer> {
        T::foresee(base.tables, (base.entries, fork), terminal)
    }

    fn boxed_clone(&self) -> Box<dyn Engine> {
        boxed(*self)
    }
}

impl<T: Table> InlineEngine for T {
    type Table = T;

    const MAY_HOLD: bool = false;

    #[inline(always)]
    fn new(_: Purpose) -> Self {
        T::default()
    }

    #[inline(always)]
    fn ask(&self, tables: &'static Tables, stack: View<'_>, terminals: &[usize]) -> Answer {
        match (quick_answer::<T>(tables, stack, terminals), terminals) {
            (Some(answer), _) => answer,
            // A copy, so that the caller's own need not be in memory.
            (None, &[terminal]) => ask_slowly(tables, &T::default(), stack.entries(), &[terminal]),
            (None, _) => ask_slowly(tables, &T::default(), stack.entries(), terminals),
        }
    }
}

/// The one copy of [`Table::feed`] that is not inlined into a fast loop.
#[inline(never)]
fn feed_overlaid<T: Table>(
    tables: &Tables,
    stack: &mut Overlaid<'_>,
    terminal: usize,
    sink: &mut dyn Sink,
    choose: &mut dyn FnMut(usize) -> Option<usize>,
) -> Result<(), Halt> {
    T::feed(tables, stack, terminal, sink, choose)
}

/// Feeds the real stack as an overlay that shares nothing, so that forks and the driver need only one copy of the code.
pub fn feed_real<T: Table>(
    tables: &Tables,
    real: &mut Vec<u16>,
    terminal: usize,
    sink: &mut dyn Sink,
    choose: &mut dyn FnMut(usize) -> Option<usize>,
) -> Result<(), Halt> {
    let mut overlay = Overlay { shared: 0, own: core::mem::take(real), is_opaque: false };
    let mut stack = Overlaid { max_depth: tables.max_depth, ..Overlaid::new(&[], &mut overlay) };
    let outcome = feed_overlaid::<T>(tables, &mut stack, terminal, sink, choose);
    *real = overlay.own;
    outcome
}

/// A table's answer, if a look at the stack gives it. Nearly always it does, and only the rest is left to a probe.
#[inline(always)]
pub fn quick_answer<T: Table>(tables: &Tables, stack: impl Entries, terminals: &[usize]) -> Option<Answer> {
    let &[terminal] = terminals else { return None };
    let answer = T::foresee(tables, stack, terminal)?;
    (answer != Answer::Rejects || tables.forbidden.get(terminal).is_empty()).then_some(answer)
}

/// The answer of any engine, where its parse stands.
#[cold]
#[inline(never)]
pub fn ask_slowly(tables: &'static Tables, engine: &dyn Engine, stack: &[u16], terminals: &[usize]) -> Answer {
    Probe::new(tables, engine, stack).at(&engine.fork(stack)).ask(terminals)
}
