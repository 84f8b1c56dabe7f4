//! The benchmark's languages in lalrpop, with its own lexer.

pub mod arith;
pub mod json;
