//! The manual. Start with the [`tutorial`], and look things up on the page of [`grammar!`](crate::grammar).
//!
//! These modules hold only text, and exist only in the documentation.

/// From an empty crate to a small language with good errors.
#[doc = gramlet_macros::manual_page!("tutorial.md")]
pub mod tutorial {}

/// The grammar language, and every limit.
#[doc = gramlet_macros::manual_page!("reference.md")]
pub mod reference {}

/// Comments, strings, keywords, lines, modes and other lexers.
#[doc = gramlet_macros::manual_page!("tokens.md")]
pub mod tokens {}

/// The common conflicts, and their cures.
#[doc = gramlet_macros::manual_page!("conflicts.md")]
pub mod conflicts {}

/// Messages, `recover`, and trees for editors.
#[doc = gramlet_macros::manual_page!("errors.md")]
pub mod errors {}

/// Choosing among LR, LL and backtracking; tables and traces.
#[doc = gramlet_macros::manual_page!("algorithms.md")]
pub mod algorithms {}

/// Speed, size, build cost and recovery, beside other tools.
#[doc = gramlet_macros::manual_page!("performance.md")]
pub mod performance {}

/// For users of yacc, lalrpop or pest: the same things in other words.
#[doc = gramlet_macros::manual_page!("coming-from.md")]
pub mod coming_from {}

/// A map of the code, for contributors.
#[doc = gramlet_macros::manual_page!("code.md")]
pub mod code {}
