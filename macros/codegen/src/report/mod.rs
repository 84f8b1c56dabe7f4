//! Puts what the analysis finds into words, at the user's own spans.
//!
//! A message speaks of alternatives, tokens and texts, never of states or of a rule that the user did not write. Its
//! notes say what is wrong, and its helps what to change.

mod advice;
mod conflict;
mod cure;
mod lexer;
mod overlap;
mod readings;
mod refusal;
mod unsound;
mod words;

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Rule};

pub use conflict::conflicts;
pub use lexer::lexer;
pub use refusal::refusal;
pub use unsound::unsound;

use crate::diagnostic::Diagnostics;
use crate::lower::{self, Lowered};

/// The grammar as it would be under an algorithm, with `#[inline]` on some more rules.
fn variant(lowered: &Lowered<'_>, algorithm: Algorithm, inlined: &[Rule]) -> Option<Grammar> {
    let places: Vec<usize> = inlined.iter().filter_map(|&rule| lowered.rules[rule].written).collect();
    let changed = lower::lower(lowered.checked, algorithm, &places, &mut Diagnostics::default());
    changed.is_complete.then_some(changed.grammar)
}
