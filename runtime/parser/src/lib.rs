//! The code that runs gramlet's tables on a text.
//!
//! This crate is an implementation detail, and any release may change it. `gramlet` exports what users may name. The two
//! are apart so that this one need not wait for the macro, and can be built beside it.
//!
//! Each module uses only those below it.
//!
//! | module | job |
//! |---|---|
//! | `tools` | trees, completion, traces and random sentences: a grammar without its actions |
//! | `entry` | what generated code calls, and the listener that runs a grammar's actions |
//! | `mending` | hints, recovery and `error` alternatives |
//! | `features` | what only some grammars have, each behind one seam of the core |
//! | `core` | all that it takes to parse JSON, and to find its error. Start here |
//! | `error`, `text` | what a failed parse gives, and the input |

#![no_std]

extern crate alloc;

mod core;
mod entry;
mod error;
mod features;
mod mending;
mod text;
mod tools;

#[doc(hidden)]
pub mod generated;

pub use error::{Edit, Error, ErrorKind, LexError, Recovered, Repair, Terminal};
pub use text::{Input, Span};
pub use tools::{Node, NodeKind, Syntax, Trace, Tree};
