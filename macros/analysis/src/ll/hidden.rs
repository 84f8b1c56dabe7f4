//! Finds the alternatives that ordered choice can never take.
//!
//! In `a → "x" | "x" "y"`, the first alternative matches wherever the second would, so the second is never tried.

use super::recursion::Recursion;
use crate::grammar::{Grammar, Production, RuleKind, Symbol};

/// The pairs in which the first production always wins under ordered choice, being a prefix of the second.
pub fn hidden_productions(grammar: &Grammar, recursion: &Recursion) -> Vec<(Production, Production)> {
    let symbols = |production: Production| -> &[Symbol] { &grammar.productions[production].symbols };
    let mut hidden = Vec::new();
    for rule in grammar.rules.iter().filter(|rule| rule.kind != RuleKind::List) {
        for (position, &later) in rule.productions.iter().enumerate() {
            // An empty production is the base of a left-recursive one, not its rival.
            let loops = recursion.corner(grammar, later).is_some();
            let hides = |&&earlier: &&Production| {
                symbols(later).starts_with(symbols(earlier)) && !(loops && symbols(earlier).is_empty())
            };
            hidden.extend(rule.productions[..position].iter().find(hides).map(|&earlier| (earlier, later)));
        }
    }
    hidden
}
