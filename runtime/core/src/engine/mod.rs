//! Turns terminals into two kinds of event, in post-order: shift a token, and reduce a production.
//!
//! A [`Table`] is fed one terminal at a time, and keeps all its state on a stack of numbers. [`BottomUp`] is the usual one. An
//! [`Engine`] is a table as one parse runs it. Whatever asks "what if this came next?" has a [`Probe`] feed an
//! [`Overlay`] of the stack.

mod bare;
mod holding;
mod interface;
mod lr;
mod overlay;
mod probe;
mod sink;
mod stack;
mod table;

pub use bare::{ask_slowly, feed_real, quick_answer};
pub use holding::{Holding, Retreat};
pub use interface::{Engine, InlineEngine, Purpose, boxed};
pub use lr::{BottomUp, follow};
pub use overlay::{Base, Overlaid, Overlay};
pub use probe::Probe;
pub use sink::{Halt, Sink};
pub use stack::{Bounded, Entries, HeapStack, LocalStack, Scratch, Stack, Storage, View};
pub use table::Table;
