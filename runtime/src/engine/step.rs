//! One terminal, under whichever engine a grammar has. Ordered choice is never stepped: it needs all the tokens at once.

use gramlet_tables::{Cells, Engine, Ll, Tables};

use super::overlay::{Overlaid, Overlay};
use super::sink::{Halt, Sink};
use super::stack::{Entries, Stack};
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
/// A terminal that is rejected may have caused reductions first.
#[inline(always)]
pub(crate) fn feed(
    engine: &Engine,
    stack: &mut impl Stack,
    terminal: usize,
    sink: &mut (impl Sink + ?Sized),
) -> Result<(), Halt> {
    match engine {
        Engine::Lr(table) => lr::feed(table, stack, terminal, sink),
        Engine::Ll(table) | Engine::Backtrack(table) => ll::feed(table, stack, terminal, sink),
    }
}

/// [`feed`] on an overlay, compiled once. It adds the work that it does to `steps`.
#[inline(never)]
pub(super) fn feed_overlay(
    engine: &Engine,
    base: &[u16],
    overlay: &mut Overlay,
    terminal: usize,
    sink: &mut dyn Sink,
    steps: &mut usize,
) -> Result<(), Halt> {
    *steps += 1;
    feed(engine, &mut Overlaid { base, overlay, steps }, terminal, sink)
}

/// Whether feeding a terminal would take or accept it.
#[inline(always)]
pub(crate) fn can_take(engine: &Engine, stack: &[u16], terminal: usize) -> bool {
    glance(engine, stack, terminal).unwrap_or_else(|| {
        feed_overlay(engine, stack, &mut Overlay::of(stack), terminal, &mut (), &mut 0) != Err(Halt::Rejected)
    })
}

/// Whether a contextual terminal exists here: the engine can take it, or only `nonassoc` stands in the way.
#[inline(always)]
pub(crate) fn admits(tables: &Tables, stack: &[u16], terminal: usize) -> bool {
    can_take(&tables.engine, stack, terminal) || forbids(tables, stack, &Overlay::of(stack), terminal)
}

/// Whether a terminal that is rejected would have been taken, but for `nonassoc`.
#[inline(always)]
pub(super) fn forbids(tables: &Tables, base: &[u16], overlay: &Overlay, terminal: usize) -> bool {
    let Some(rows) = tables.context.as_ref().map(|context| context.forbidden.get(terminal)) else { return false };
    !rows.is_empty() && {
        let mut watch = Watch { rows, is_visited: false };
        _ = feed_overlay(&tables.engine, base, &mut overlay.clone(), terminal, &mut watch, &mut 0);
        watch.is_visited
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

/// As [`can_take`], if it can be told without writing to a stack.
#[inline(always)]
pub(super) fn glance(engine: &Engine, stack: impl Entries, terminal: usize) -> Option<bool> {
    match engine {
        Engine::Lr(table) => lr::can_take(table, stack, terminal),
        Engine::Ll(table) | Engine::Backtrack(table) => Some(ll::can_take(table, stack, terminal)),
    }
}

/// The nearest place down the stack at which `error` could have stood, and how many symbols came after it.
pub(crate) fn unwind(engine: &Engine, stack: &[u16]) -> Option<(Overlay, usize)> {
    match engine {
        Engine::Lr(table) => lr::unwind(table, stack),
        Engine::Ll(table) | Engine::Backtrack(table) => ll::unwind(table, stack),
    }
}
