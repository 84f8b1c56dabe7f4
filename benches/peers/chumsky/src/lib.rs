//! The benchmark's languages in chumsky's fastest set-up: bytes in, and no error information out.

pub mod arith;
pub mod json;
