//! The benchmark's languages in lalrpop, with tokens from logos.

pub mod arith;
mod arith_lexer;
pub mod json;
mod json_lexer;
