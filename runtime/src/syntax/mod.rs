//! A grammar's tables, run without its actions: trees, completion, traces and random sentences.

mod api;
mod derive;
mod language;
mod random;
mod spell;
mod trace;
mod tree;
mod tree_builder;

pub use api::{Syntax, errors_in_panic_mode, syntax};
pub use trace::Trace;
pub use tree::{Node, NodeKind, Tree};
