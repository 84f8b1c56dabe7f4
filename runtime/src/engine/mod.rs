//! The engines. Each turns terminals into the same two events, in post-order: shift a token, and reduce a production.
//!
//! The LR and LL engines are fed one terminal at a time, and keep all their state on a stack of numbers. Whatever asks
//! "what if this came next?" feeds an [`Overlay`] of that stack. Where a cell holds several choices, [`Readings`] follows
//! them all until one is left. This layer never sees a text, a span or a value.

pub(crate) mod backtrack;
mod graph;
mod ll;
mod lockstep;
mod lr;
mod overlay;
mod probe;
mod readings;
mod sink;
mod split;
mod stack;
mod step;

pub(crate) use graph::Tie;
pub(crate) use lockstep::{Lockstep, Standing};
pub(crate) use overlay::Overlay;
pub(crate) use probe::{Probe, admits};
pub(crate) use readings::{Readings, choices};
pub(crate) use sink::{Halt, Sink};
pub(crate) use split::Splitter;
pub(crate) use stack::{Borrowed, Owned, Room};
pub(crate) use step::{feed, feed_owned, outlook, start, unwind};
