//! What only some grammars have. Each folder gives one type, and all but the last fit one of the core's seams.
//!
//! This crate is an implementation detail, and any release may change it. `gramlet` exports what users may name.
//!
//! | folder | for a grammar with | type | seam |
//! |---|---|---|---|
//! | [`memo`] | a scan that can run far past its match | `Memoised<L>` | [`Layer`](gramlet_core::lexer::Layer) |
//! | [`assertions`] | anchors or look-ahead in a pattern | `Asserting<L>` | `Layer` |
//! | [`keywords`] | keywords that a name's pattern matches | `Reserved<L>` | `Layer` |
//! | [`context`] | `contextual` or `~` tokens | `Contextual<L>` | `Layer` |
//! | [`extend`] | `#[extend]` | `Extended<L, X>` | `Layer` |
//! | [`modes`] | `#[push]` or `#[pop]` | `Modes<L>` | `Layer` |
//! | [`layout`] | `#[indentation]` | `Indented<L>` | `Layer` |
//! | [`prefix`] | `#[prefix]` | `Prefix<L>` | `Layer` |
//! | [`outside`] | `#[tokens]` | `Outside` | [`Lexer`](gramlet_core::lexer::Lexer) |
//! | [`top_down`] | `#[algorithm(ll1)]` | `TopDown` | [`Table`](gramlet_core::engine::Table) |
//! | [`splits`] | `#[lookahead]` | `Splitting<T>` | [`Engine`](gramlet_core::engine::Engine) |
//! | [`backtrack`] | `#[algorithm(backtrack)]` | `Backtracking` | `Engine` |
//! | [`long`] | an alternative with very many optional items | `Parked` | none: the generated actions call it |
//!
//! The macro names the types that a grammar needs, and so a program holds the code of no others. The layers wrap each
//! other in the order of this table, the first innermost. `Prefix` is added only for the functions of a `#[prefix]` rule.

#![no_std]

extern crate alloc;

pub mod assertions;
pub mod backtrack;
pub mod context;
pub mod extend;
pub mod keywords;
pub mod layout;
pub mod long;
pub mod memo;
pub mod modes;
pub mod outside;
pub mod prefix;
pub mod splits;
pub mod top_down;
