//! One parse in progress.
//!
//! A [`Parse`] is the engine's stack and the lexer's position. It asks before each token whether the engine can take
//! it. So at an error it stands exactly as it did after the last good token, which expected sets and repairs depend on.
//! It can be asked what it can take, and an [`Explorer`] steps cheap [`Fork`]s of it, on which nobody listens.
//!
//! This layer knows no words for errors, and no way to mend them. Recovery hands it a list of [`Step`]s to take.

mod advance;
mod brackets;
mod expected;
mod fork;
mod listener;
mod next;
mod ordered;
mod part;
mod pending;
mod rejection;
mod spans;
mod state;
mod suspects;

pub(crate) use brackets::Mark;
pub(crate) use expected::ExpectedSet;
pub(crate) use fork::{Explorer, Fork, Reach};
pub(crate) use listener::{Delivery, Listener, Origin, Shifted};
pub(crate) use rejection::Rejection;
pub use spans::Spans;
pub(crate) use state::{Ambiguity, Next, Parse, Step, Suspect};
pub(crate) use suspects::near_keywords;
