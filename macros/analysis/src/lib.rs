//! The table builders behind `gramlet`: grammars in, tables or conflicts out.
//!
//! This crate knows no Rust: no tokens, spans or types. It is an implementation detail of the macro, and any release
//! may change it.
//!
//! ```text
//! Grammar -> soundness -> sets -> lr | ll -> Table -> packed cells
//! Lexicon -> patterns -> NFA -> DFA and keywords -> packed cells
//! ```
//!
//! Macros run unoptimised in a debug build, so the inner loops here index flat arrays and avoid hashing.

pub mod bits;
pub mod conflict;
pub mod explain;
pub mod grammar;
mod graph;
pub mod lexer;
pub mod limits;
pub mod ll;
pub mod lr;
pub mod matrix;
pub mod precedence;
pub mod sets;
pub mod soundness;

use grammar::Grammar;
use precedence::Usage;

/// A way to turn a grammar into tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Ll(ll::Method),
    Lr(lr::Method),
}

impl Algorithm {
    /// Every algorithm, each family from its weakest member to its strongest.
    pub const ALL: [Self; 8] = [
        Self::Ll(ll::Method::Plain),
        Self::Ll(ll::Method::Rewrite),
        Self::Lr(lr::Method::Lr0),
        Self::Lr(lr::Method::Slr),
        Self::Lr(lr::Method::Lalr),
        Self::Lr(lr::Method::Lr1),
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

/// A parse table, with any conflicts that it holds.
#[derive(Debug)]
pub enum Table {
    Ll(ll::Table),
    Lr(lr::Table),
}

impl Table {
    pub fn has_conflicts(&self) -> bool {
        match self {
            Self::Ll(table) => !table.conflicts.is_empty(),
            Self::Lr(table) => !table.conflicts.is_empty(),
        }
    }

    /// The declarations that settled a conflict.
    pub fn usage(&self) -> &Usage {
        match self {
            Self::Ll(table) => &table.usage,
            Self::Lr(table) => &table.usage,
        }
    }
}

/// Why an algorithm could build no table at all.
#[derive(Debug)]
pub enum Refusal {
    /// The automaton passed [`limits::STATES`].
    TooManyStates,
    /// Rewriting this rule took the grammar past [`limits::REWRITTEN_STEPS`].
    TooLarge(grammar::Rule),
    /// Left recursion that the method does not remove.
    LeftRecursion(Vec<ll::Cycle>),
    /// Under ordered choice, the first production of each pair is a prefix of the second.
    Hidden(Vec<(grammar::Production, grammar::Production)>),
}

/// Builds the table of a grammar in which [`soundness::check`] finds no fault.
pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Table, Refusal> {
    match algorithm {
        Algorithm::Ll(method) => ll::build(grammar, method).map(Table::Ll),
        Algorithm::Lr(method) => lr::build(grammar, method).map(Table::Lr),
    }
}

/// Declares a newtype that indexes vectors, so that one kind of index cannot be taken for another.
macro_rules! index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);

        impl<T> std::ops::Index<$name> for Vec<T> {
            type Output = T;

            #[inline(always)]
            fn index(&self, index: $name) -> &T {
                &self.as_slice()[index.0]
            }
        }

        impl<T> std::ops::IndexMut<$name> for Vec<T> {
            #[inline(always)]
            fn index_mut(&mut self, index: $name) -> &mut T {
                &mut self.as_mut_slice()[index.0]
            }
        }
    };
}
use index;
