//! The benchmark's languages in pest, which builds a generic tree for a second pass to read.

pub mod arith;
pub mod json;
