//! All that `gramlet::grammar!` does, as an ordinary library: Rust tokens in, Rust tokens out.
//!
//! It is an implementation detail of the macro, and any release may change it.
//!
//! ```text
//! tokens -> syntax -> check -> lower -> build -> emit -> tokens
//!                       |                 |
//!                   reference           report
//! ```

mod build;
mod check;
mod diagnostic;
mod emit;
mod expand;
mod limits;
mod lower;
mod raw_string;
mod reference;
mod report;
mod syntax;
mod token_trees;

pub use diagnostic::{Diagnostic, Place};
pub use expand::{expand, expand_raising, plain_grammar};
pub use reference::page;
