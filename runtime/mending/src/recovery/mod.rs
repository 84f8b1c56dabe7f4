//! Going on after a syntax error.
//!
//! There are three means, tried in this order: an [`error` alternative](super::catch), the cheapest [`repair`], and
//! [`panic`](mod@panic) mode. Each plans on forks of the parse, where no action runs, and then hands the [`director`] a script of
//! tokens to insert and delete. Those move the engine and the lexer together, so modes and blocks follow by themselves.
//!
//! Start reading at [`Recovery`].

mod candidate;
mod director;
mod edit;
mod escape;
mod fast;
mod late;
mod pairing;
mod panic;
mod ranking;
mod recover;
mod repair;
mod search;
mod strings;
mod suspects;

pub use escape::Escape;
pub use fast::run_fast;
pub use recover::{Means, Outcome, Recovering, Recovery};
