//! `#[algorithm(backtrack)]`: ordered choice, as in a parsing expression grammar.
//!
//! The first branch of a goal that matches is taken, however many tokens it takes to find that out. So the engine holds
//! all the tokens of a text, and then has the [`Packrat`] recognise them. If that succeeds, it releases them to the
//! predictive algorithm, with each prediction read from the packrat's memos. So no action runs that is later undone.

mod engine;
mod failure;
mod packrat;

pub use engine::{Backtracking, Ordered};
pub use failure::is_viable;
pub use packrat::{Event, Packrat};
