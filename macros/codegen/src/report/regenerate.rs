//! Lowers the grammar again with a change, so that the analysis can try a fix.

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Rule};
use gramlet_analysis::vectors::CollectVec;

use crate::diagnostic::Diagnostics;
use crate::lower::{self, Lowered};

/// The grammar as it would be under an algorithm, with `#[inline]` on some more rules.
pub fn regenerate(lowered: &Lowered<'_>, algorithm: Algorithm, inlined: &[Rule]) -> Option<Grammar> {
    let written = inlined.iter().filter_map(|&rule| lowered.rules[rule].written).collect_vec();
    let changed = lower::lower(lowered.checked, algorithm, &written, &mut Diagnostics::default());
    changed.is_complete.then_some(changed.grammar)
}
