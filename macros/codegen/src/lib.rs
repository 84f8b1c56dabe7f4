//! All that `gramlet::grammar!` does, as an ordinary library: Rust tokens in, Rust tokens out.
//!
//! It is an implementation detail of the macro, and any release may change it.
//!
//! ```text
//! tokens -> syntax -> check -> lower -> build -> encode -> emit -> tokens
//!                       |                 |
//!                   reference           report
//! ```

mod build;
mod check;
mod diagnostic;
mod emit;
mod encode;
mod expand;
mod limits;
mod lower;
mod raw_string;
mod reference;
mod report;
mod syntax;
mod token_trees;
mod vocabulary;

pub use build::Ambiguity;
pub use diagnostic::{Diagnostic, Place};
pub use encode::Encoded;
pub use expand::{expand, expand_for_editor, expand_raising, plain_grammar, tables};
pub use reference::page;
