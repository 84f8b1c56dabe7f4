//! The benchmark's languages in winnow, a library of combinators.

pub mod arith;
pub mod json;
