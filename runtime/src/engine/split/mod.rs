//! Several readings at once, for the cells that `#[lookahead]` lets hold several choices.
//!
//! The readings take the same tokens in step, and run no actions. Their stacks share one [`Graph`], and each remembers
//! the choices that it has made. When only one is left, the ordinary engine takes the same tokens with those choices.

mod bottom_up;
mod top_down;

use alloc::vec::Vec;

use gramlet_tables::Engine;
use gramlet_tables::lr::{Cell, Goto};

use super::graph::{Graph, Id};
use super::lr;
use super::overlay::{Overlaid, Overlay};
use super::sink::{Halt, Sink};
use super::stack::Stack;
use super::step::outlook;
pub(super) use bottom_up::surely_takes;

/// The steps that the readings may take from a split until one is left: this many, and so many more for each token.
/// A step is a reduction, or a turn into one more stack.
pub(super) const FIRST_STEPS: usize = 1_000_000;
pub(super) const STEPS_PER_TOKEN: usize = 500;

/// This module's code, as a pointer. Make it in a constant, so that a grammar without splits does not link it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Splitter(Option<&'static Functions>);

pub(super) struct Functions {
    pub step: Step,
    outlook: fn(&Engine, &[u16], usize) -> Option<bool>,
    pub to_overlay: fn(&Engine, &[u16], &Graph, Id, &mut usize) -> Overlay,
}

type Step = fn(&Engine, &[u16], &mut Graph, &mut Vec<Id>, usize, &mut dyn Sink, &mut usize) -> Result<(), Halt>;

impl Splitter {
    #[inline(always)]
    pub const fn of(engine: &Engine) -> Self {
        Self(if engine.splits().is_some() { Some(&Functions { step, outlook, to_overlay }) } else { None })
    }

    pub fn meets_no_split(self, engine: &Engine, stack: &[u16], terminal: usize) -> bool {
        self.0.is_none_or(|functions| (functions.outlook)(engine, stack, terminal).is_some())
    }

    pub(super) fn functions(self) -> &'static Functions {
        self.0.expect("only a table with splits has several readings")
    }
}

/// Moves `heads` on to the readings that take a terminal. They are left as they were if there are none.
pub(super) fn step(
    engine: &Engine,
    base: &[u16],
    graph: &mut Graph,
    heads: &mut Vec<Id>,
    terminal: usize,
    sink: &mut dyn Sink,
    allowance: &mut usize,
) -> Result<(), Halt> {
    let splits = engine.splits().expect("only a table with splits has several readings");
    let first = match engine {
        Engine::Lr(table) => bottom_up::step(table, splits, base, graph, heads, terminal, sink, allowance)?,
        Engine::Ll(table) | Engine::Backtrack(table) => {
            top_down::step(table, splits, base, graph, heads, terminal, sink, allowance)?
        }
    };
    let taken = graph.since(first);
    if taken.clone().next().is_none() {
        return Err(Halt::Rejected);
    }
    heads.clear();
    heads.extend(taken);
    Ok(())
}

/// The one stack that is left.
fn to_overlay(engine: &Engine, base: &[u16], graph: &Graph, head: Id, steps: &mut usize) -> Overlay {
    let own: Vec<Id> = graph.path(head).take_while(|id| !id.is_base()).collect();
    let shared = graph.height(own.last().map_or(head, |&lowest| graph.link(lowest).below));
    let mut overlay = Overlay::of(&base[..shared]);
    *steps += own.len();
    let stack = &mut Overlaid { base, overlay: &mut overlay, steps };
    for entry in own.into_iter().rev().map(|id| graph.state(base, id)) {
        _ = match (engine, Cell::new(entry).shift_and_reduce()) {
            (Engine::Lr(table), Some(fused)) => lr::follow(table, None, stack, Goto::Reduce(fused), &mut ()),
            _ => stack.push(entry),
        };
    }
    overlay
}
