//! The table builders behind `gramlet`: grammars in, tables or conflicts out.
//!
//! This crate knows no Rust: no tokens, spans or types. It is an implementation detail of the macro, and any release
//! may change it.
//!
//! ```text
//! Grammar -> soundness -> sets -> lr | ll -> Table -> packed cells
//! Lexicon -> patterns -> NFA -> DFA and keywords -> packed cells
//! ```
//!
//! Macros run unoptimised in a debug build, so the inner loops here index flat arrays and avoid hashing.

mod algorithm;
pub mod bits;
mod build;
pub mod conflict;
pub mod explain;
pub mod grammar;
mod graph;
mod index;
pub mod lexer;
pub mod limits;
pub mod ll;
pub mod lookahead;
pub mod lr;
pub mod matrix;
pub mod places;
pub mod precedence;
mod refusal;
pub mod sets;
pub mod settle;
pub mod soundness;
pub mod steady;
mod table;
pub mod vectors;

pub use algorithm::Algorithm;
pub use build::build;
pub use refusal::{Cycle, Refusal};
pub use table::Table;
