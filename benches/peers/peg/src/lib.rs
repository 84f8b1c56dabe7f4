//! The benchmark's languages in peg, which generates recursive descent.

pub mod arith;
pub mod json;
