//! The names and right-hand sides of a grammar, which trees, traces and sentences need, and parsing does not.

use crate::cells::Cells;

#[derive(Debug)]
pub struct Outline {
    pub rules: &'static [RuleInfo],
    /// The rule of each entry.
    pub entries: Cells,
    /// The symbols of all productions, end to end.
    pub sides: Cells,
    /// For each production, the number that `EXPLANATION` gives it.
    pub numbers: Cells,
    /// For each production, the LR state that its fused cells pass over.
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

impl RuleInfo {
    /// The name without its arguments.
    #[inline]
    pub fn bare_name(&self) -> &'static str {
        self.name.split('<').next().unwrap_or(self.name)
    }
}

/// A text that is lexed as a pattern's terminal.
#[derive(Debug)]
pub struct Sample {
    pub terminal: u16,
    pub text: &'static str,
    /// Whether it comes from `#[sample]`.
    pub given: bool,
}
