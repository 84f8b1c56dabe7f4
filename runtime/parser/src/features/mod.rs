//! What only some grammars have. Each folder gives one type, which fits one of the core's seams.
//!
//! | folder | for a grammar with | type | seam |
//! |---|---|---|---|
//! | [`context`] | `contextual` or `~` tokens | `Contextual<L>` | [`Layer`](crate::core::lexer::Layer) |
//! | [`extend`] | `#[extend]` | `Extended<L, X>` | `Layer` |
//! | [`modes`] | `#[push]` or `#[pop]` | `Modes<L>` | `Layer` |
//! | [`layout`] | `#[indentation]` | `Indented<L>` | `Layer` |
//! | [`prefix`] | `#[prefix]` | `Prefix<L>` | `Layer` |
//! | [`outside`] | `#[tokens]` | `Outside` | [`Lexer`](crate::core::lexer::Lexer) |
//! | [`top_down`] | `#[algorithm(ll1)]` | `TopDown` | [`Table`](crate::core::engine::Table) |
//! | [`splits`] | `#[lookahead]` | `Splitting<T>` | [`Engine`](crate::core::engine::Engine) |
//! | [`backtrack`] | `#[algorithm(backtrack)]` | `Backtracking` | `Engine` |
//!
//! The macro names the types that a grammar needs, and so a program holds the code of no others. The layers wrap each
//! other in the order of this table, the first innermost. `Prefix` is added only for the functions of a `#[prefix]` rule.

pub mod backtrack;
pub mod context;
pub mod extend;
pub mod layout;
pub mod modes;
pub mod outside;
pub mod prefix;
pub mod splits;
pub mod top_down;
