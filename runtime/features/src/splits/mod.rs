//! `#[lookahead]`: cells that hold several actions, which later tokens decide between.
//!
//! At such a *split* the engine holds the token, and follows each action as a *reading* of its own. The readings take
//! the same tokens in step, and run no actions. Each remembers the choices that it has made. When only one is left, the
//! engine releases the tokens, and the table takes them with those choices.
//!
//! | file | job |
//! |---|---|
//! | [`engine`] | when to hold and to release, and forks that stand for several readings |
//! | [`lockstep`] | a few readings, each with a plain stack: the quick way |
//! | [`readings`] | any number of them, on a [`graph`] |
//! | [`bottom_up`], [`top_down`] | one terminal on that graph, for each kind of table |
//! | [`ambiguity`] | the error, if two readings never part |

mod agenda;
mod ambiguity;
mod bottom_up;
mod engine;
mod graph;
mod lockstep;
mod readings;
mod top_down;

pub use engine::Splitting;
pub use readings::choices;
