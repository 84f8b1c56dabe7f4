//! What a diagnosis starts from.

use crate::algorithm::Algorithm;
use crate::grammar::{Grammar, Rule};

/// A grammar that has conflicts, and what only its author knows about it.
pub struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub algorithm: Algorithm,
    /// A text for each terminal. It tells which operators bind tighter by convention.
    pub samples: &'a [String],
    /// For each terminal, whether it is one fixed word. Examples avoid those where another token will do.
    pub keywords: &'a [bool],
    pub regenerate: &'a Regenerate<'a>,
}

/// Gives the grammar as it would be under an algorithm, with `#[inline]` on some more rules. The terminals and the
/// numbers of the alternatives stay the same.
pub type Regenerate<'a> = dyn Fn(Algorithm, &[Rule]) -> Option<Grammar> + 'a;
