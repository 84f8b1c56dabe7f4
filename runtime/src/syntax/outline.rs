//! The names and productions of a grammar, which parsing itself does not need.

use alloc::vec::Vec;

use super::Language;
use crate::tables::Cells;

#[derive(Debug)]
pub struct Outline {
    pub rules: &'static [RuleInfo],
    /// The rule of each entry.
    pub entries: Cells,
    /// The symbols of all productions, end to end.
    pub sides: Cells,
    /// For each production, the number that `EXPLANATION` gives it.
    pub numbers: Cells,
    /// For each production, the LR state that a fused cell passes over.
    pub fused: Cells,
    /// The name of each LL goal.
    pub goals: &'static [&'static str],
    pub samples: &'static [Sample],
}

#[derive(Debug)]
pub struct RuleInfo {
    /// As the grammar spells it: `pair<ID, expr>`, or `expr+`.
    pub name: &'static str,
    /// Whether the user wrote it as a rule. Only those have nodes in a tree.
    pub written: bool,
}

/// A text that is lexed as a pattern's terminal.
#[derive(Debug)]
pub struct Sample {
    pub terminal: u16,
    pub text: &'static str,
    /// Whether it comes from `#[sample]`.
    pub given: bool,
}

impl RuleInfo {
    /// The name without its arguments.
    pub(super) fn bare_name(&self) -> &'static str {
        self.name.split('<').next().unwrap_or(self.name)
    }
}

impl Language {
    pub fn start(self) -> &'static RuleInfo {
        &self.outline.rules[self.outline.entries.get(self.entry)]
    }

    /// The rule that a symbol is, unless it is a terminal.
    pub fn rule(self, symbol: usize) -> Option<&'static RuleInfo> {
        symbol.checked_sub(self.tables.terminals.len()).map(|rule| &self.outline.rules[rule])
    }

    /// The right-hand side of each production.
    pub fn sides(self) -> Vec<Vec<usize>> {
        let mut symbols = self.outline.sides.iter();
        let productions = self.tables.productions;
        (0..productions.count()).map(|it| symbols.by_ref().take(productions.length(it)).collect()).collect()
    }
}
