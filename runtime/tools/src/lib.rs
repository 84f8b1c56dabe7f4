//! A grammar's tables, run without its actions: trees, completion, traces and random sentences.
//!
//! This crate is an implementation detail, and any release may change it. `gramlet` exports what users may name.

#![no_std]

extern crate alloc;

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
