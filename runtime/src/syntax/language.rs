//! A grammar with one of its entries, whatever its kind of input.

use alloc::vec::Vec;

use gramlet_tables::{Outline, RuleInfo, Tables};

use crate::driver::Parse;
use crate::engine::Splitter;
use crate::lexer::{Code, Scanner};
use crate::text::Text;

#[derive(Clone, Copy)]
pub(super) struct Language {
    pub tables: &'static Tables,
    pub outline: &'static Outline,
    pub code: Code,
    pub entry: usize,
}

impl Language {
    /// A parse at the start of a text, and its lexer.
    pub fn begin(self, text: Text<'_>) -> (Parse<'_>, Scanner<'_>) {
        let scanner = Scanner::new(self.tables, self.code, text);
        (Parse::new(self.tables, Splitter::of(&self.tables.engine), text, self.entry, &scanner), scanner)
    }

    pub fn start(self) -> &'static RuleInfo {
        &self.outline.rules[self.outline.entries.get(self.entry)]
    }

    /// The rule that a symbol is, unless it is a terminal.
    pub fn rule(self, symbol: usize) -> Option<&'static RuleInfo> {
        symbol.checked_sub(self.tables.terminals.len()).map(|rule| &self.outline.rules[rule])
    }

    /// The left-hand side and the right-hand side of each production.
    pub fn productions(self) -> Vec<(usize, Vec<usize>)> {
        let mut symbols = self.outline.sides.iter();
        let productions = self.tables.productions();
        let production = |it: usize| (productions.symbol(it), symbols.by_ref().take(productions.length(it)).collect());
        (0..productions.count()).map(production).collect()
    }
}
