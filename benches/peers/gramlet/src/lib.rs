//! The benchmark's languages in gramlet, under its default algorithm.

pub mod arith;
pub mod json;

use gramlet::grammar;
