//! What the tests are made of: grammars to try, and oracles that share no code with the table builders.
//!
//! Every grammar here spells its terminals as literals, such as `"id"` with the quotes, so [`source::print`] can hand
//! it to the macro and [`texts::spell`] can write text for it.

pub mod blocks;
pub mod classes;
pub mod draft;
pub mod earley;
pub mod grammars;
pub mod invariants;
pub mod layouts;
pub mod lexicons;
pub mod load;
#[cfg(doctest)]
mod manual;
pub mod modal;
pub mod ordered;
pub mod overlapping;
pub mod patterns;
pub mod random;
pub mod reading;
pub mod source;
pub mod sugar;
pub mod textbook;
pub mod texts;
pub mod yacc;
