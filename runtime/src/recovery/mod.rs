//! Going on after a syntax error.
//!
//! There are three means, tried in this order: an `error` alternative, the cheapest repair, and panic mode. Each plans
//! on forks of the parse, where no action runs, and then hands the parse some steps to take. A step moves the engine
//! and the lexer together, so modes follow by themselves. No means knows which engine or which lexer it serves.

mod catch;
mod edit;
mod escape;
mod late;
mod pairing;
mod panic;
mod recover;
mod repair;
mod search;
mod strings;

pub(crate) use escape::Escape;
pub(crate) use recover::{Means, Outcome, read, recover};
