//! Lua 5.4, parsed into a typed tree with spans.
//!
//! The checks that Lua makes beyond its grammar, such as that a `goto` has a label, are left to whoever walks the tree.

pub mod corpus;
mod lexical;
mod print;
mod syntax;
pub mod tree;

pub use lexical::{Number, Numeral, Str, chunk_in};
pub use syntax::Lua;
