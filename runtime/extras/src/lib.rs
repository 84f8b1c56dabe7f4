//! The parts of gramlet's runtime that only some programs use. Read `gramlet-core` first.
//!
//! This crate is an implementation detail, and any release may change it. `gramlet` exports what users may name.
//!
//! Each module uses only those below it.
//!
//! | module | job |
//! |---|---|
//! | `tools` | trees, completion, traces and random sentences: a grammar without its actions |
//! | `entry` | what generated code calls, beyond the core's `parse` |
//! | `mending` | hints, recovery and `error` alternatives |
//! | `features` | what only some grammars have, each behind one seam of the core |

#![no_std]

extern crate alloc;

mod entry;
mod features;
mod mending;
mod tools;

#[doc(hidden)]
pub mod generated;

pub use entry::Recovered;
pub use features::extend::LexError;
pub use tools::{Node, NodeKind, Syntax, Trace, Tree};
