//! Recursive descent written by hand and tuned: the speed that a generator is measured against.

pub mod arith;
pub mod json;
