//! Settles a choice between taking a token and ending a production, by `left`, `right`, `nonassoc` and `greedy`.
//!
//! Bottom-up and top-down tables both ask here, which is why they agree on what the declarations mean.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::grammar::{Grammar, Terminal};
use crate::precedence::{Associativity, Precedence};

/// The declarations that have settled something.
#[derive(Debug, Default)]
pub struct Usage {
    /// By [`Precedence::source`].
    pub precedences: BTreeSet<usize>,
    pub greedy: BTreeSet<Terminal>,
}

/// What is left of a cell's candidates.
#[derive(Debug)]
pub struct Verdict {
    pub shift: bool,
    /// Positions in the list of reductions that was given.
    pub reductions: Vec<usize>,
    /// `nonassoc` has made the token an error here.
    pub forbidden: bool,
}

impl Verdict {
    pub fn is_conflict(&self) -> bool {
        usize::from(self.shift || self.forbidden) + self.reductions.len() > 1
    }
}

/// Weighs each reduction against the shift, in order, as yacc does: once a reduction has won, later ones meet no shift.
pub fn settle(
    grammar: &Grammar,
    terminal: Terminal,
    shift: bool,
    reductions: &[Option<Precedence>],
    mut usage: Option<&mut Usage>,
) -> Verdict {
    let info = &grammar.terminals[terminal];
    let mut verdict = Verdict { shift, reductions: Vec::new(), forbidden: false };
    for (position, &reduction) in reductions.iter().enumerate() {
        let contested = verdict.shift || verdict.forbidden;
        match (reduction, info.precedence) {
            (Some(production), Some(token)) if contested => {
                if let Some(usage) = &mut usage {
                    usage.precedences.extend([production.source, token.source]);
                }
                match (production.level.cmp(&token.level), token.associativity) {
                    (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {}
                    (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                        verdict.shift = false;
                        verdict.reductions.push(position);
                    }
                    (Ordering::Equal, Associativity::None) => (verdict.shift, verdict.forbidden) = (false, true),
                }
            }
            _ if contested && info.greedy => {
                if let Some(usage) = &mut usage {
                    usage.greedy.insert(terminal);
                }
            }
            _ => verdict.reductions.push(position),
        }
    }
    verdict
}
