//! One terminal, under whichever engine a grammar has. Ordered choice is never stepped: it needs all the tokens at once.

use alloc::vec::Vec;

use gramlet_tables::{Engine, Ll};

use super::overlay::{Overlaid, Overlay};
use super::sink::{Halt, Sink};
use super::stack::{Entries, Owned, Stack};
use super::{ll, lr};

/// The only entry on the stack when a parse begins.
#[inline(always)]
pub(crate) fn start(engine: &Engine, entry: usize) -> usize {
    match engine {
        Engine::Lr(_) => entry,
        Engine::Ll(_) | Engine::Backtrack(_) => Ll::start(entry),
    }
}

/// Takes a terminal, with the reductions that come before it and those that it forces.
///
/// A terminal that is rejected, or that meets a split, may have caused reductions first. `choose` gives the choice to
/// make at a split in some row, if that is known.
#[inline(always)]
pub(crate) fn feed(
    engine: &Engine,
    stack: &mut impl Stack,
    terminal: usize,
    sink: &mut (impl Sink + ?Sized),
    choose: impl FnMut(usize) -> Option<usize>,
) -> Result<(), Halt> {
    match engine {
        Engine::Lr(table) => lr::feed(table, stack, terminal, sink, choose),
        Engine::Ll(table) | Engine::Backtrack(table) => ll::feed(table, stack, terminal, sink, choose),
    }
}

/// [`feed`] on an overlay, compiled once. It halts at a split. It adds the work that it does to `steps`.
#[inline(never)]
pub(crate) fn feed_overlay(
    engine: &Engine,
    base: &[u16],
    overlay: &mut Overlay,
    terminal: usize,
    sink: &mut dyn Sink,
    steps: &mut usize,
) -> Result<(), Halt> {
    *steps += 1;
    feed(engine, &mut Overlaid { base, overlay, steps }, terminal, sink, |_| None)
}

/// [`feed`] on a parse's own stack, compiled once.
#[inline(never)]
pub(crate) fn feed_owned(
    engine: &Engine,
    stack: &mut Owned,
    terminal: usize,
    sink: &mut dyn Sink,
    choices: &mut Vec<u16>,
) -> Result<(), Halt> {
    feed(engine, stack, terminal, sink, |_| choices.pop().map(usize::from))
}

/// Whether feeding a terminal would take or accept it. `None` if it would meet a split.
#[inline(always)]
pub(crate) fn outlook(engine: &Engine, stack: &[u16], terminal: usize) -> Option<bool> {
    glance(engine, stack, terminal).or_else(|| {
        match feed_overlay(engine, stack, &mut Overlay::of(stack), terminal, &mut (), &mut 0) {
            Err(Halt::Split) if engine.splits().is_some() => None,
            outcome => Some(outcome != Err(Halt::Rejected)),
        }
    })
}

/// As [`outlook`], if it can be told without writing to a stack.
#[inline(always)]
pub(super) fn glance(engine: &Engine, stack: impl Entries, terminal: usize) -> Option<bool> {
    match engine {
        Engine::Lr(table) => lr::can_take(table, stack, terminal),
        Engine::Ll(table) | Engine::Backtrack(table) => ll::can_take(table, stack, terminal),
    }
}

/// The nearest place down the stack at which `error` could have stood, and how many symbols came after it.
pub(crate) fn unwind(engine: &Engine, stack: &[u16]) -> Option<(Overlay, usize)> {
    match engine {
        Engine::Lr(table) => lr::unwind(table, stack),
        Engine::Ll(table) | Engine::Backtrack(table) => ll::unwind(table, stack),
    }
}
