//! TINY, the teaching language of Louden's *Compiler Construction*: an LL(1) grammar, a tree and an interpreter.

mod interpreter;
mod syntax;
pub mod tree;

// Imported here so that the tests can give `syntax` another macro, and with it another algorithm.
use gramlet::grammar;

pub use interpreter::{Stop, run};
pub use syntax::Tiny;
