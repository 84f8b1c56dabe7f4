//! The engines. Each turns terminals into the same two events, in post-order: shift a token, and reduce a production.
//!
//! The LR and LL engines are fed one terminal at a time, and keep all their state on a stack of numbers. Whatever asks
//! "what if this came next?" feeds an [`Overlay`] of that stack. This layer never sees a text, a span or a value.

pub(crate) mod backtrack;
mod ll;
mod lr;
mod overlay;
mod probe;
mod sink;
mod stack;
mod step;

pub(crate) use overlay::Overlay;
pub(crate) use probe::Probe;
pub(crate) use sink::{Halt, Sink};
pub(crate) use stack::{Borrowed, Owned, Room};
pub(crate) use step::{admits, can_take, feed, start, unwind};
