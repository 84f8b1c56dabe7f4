//! The same grammars, under gramlet's predictive engine.

#[path = "../../gramlet/src/arith.rs"]
pub mod arith;
#[path = "../../gramlet/src/json.rs"]
pub mod json;

/// JSON is LL(1) as written. Arithmetic is rewritten, since it is left-recursive.
macro_rules! grammar {
    ($($declarations:tt)*) => { gramlet::grammar! { #[algorithm(ll1, rewrite)] $($declarations)* } };
}
use grammar;
