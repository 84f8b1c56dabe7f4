//! A grammar's tables, run without its actions: trees, completion, traces and random sentences.

mod api;
mod derive;
mod entries;
mod language;
mod random;
mod spell;
mod trace;
mod tracer;
mod tree;
mod tree_builder;
mod walk;

pub use api::{Syntax, errors_in_panic_mode, interpreted, syntax};
pub use trace::Trace;
pub use tree::{Node, NodeKind, Tree};
