//! The algorithms that `#[algorithm(..)]` can name.

use crate::{ll, lr};

/// A way to turn a grammar into tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Ll(ll::Method),
    Lr(lr::Method),
}

impl Algorithm {
    /// The default.
    pub const LR1: Self = Self::Lr(lr::Method::Lr1);

    /// Every algorithm, each family from its weakest member to its strongest.
    pub const ALL: [Self; 8] = [
        Self::Ll(ll::Method::Plain),
        Self::Ll(ll::Method::Rewrite),
        Self::Lr(lr::Method::Lr0),
        Self::Lr(lr::Method::Slr),
        Self::Lr(lr::Method::Lalr),
        Self::LR1,
        Self::Lr(lr::Method::Canonical),
        Self::Ll(ll::Method::Backtrack),
    ];

    /// What stands between the parentheses of `#[algorithm(..)]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ll(ll::Method::Plain) => "ll1",
            Self::Ll(ll::Method::Rewrite) => "ll1, rewrite",
            Self::Ll(ll::Method::Backtrack) => "backtrack",
            Self::Lr(lr::Method::Lr0) => "lr0",
            Self::Lr(lr::Method::Slr) => "slr",
            Self::Lr(lr::Method::Lalr) => "lalr",
            Self::Lr(lr::Method::Lr1) => "lr1",
            Self::Lr(lr::Method::Canonical) => "canonical",
        }
    }
}
