//! The shortest text of each rule, from which every example is put together.

use gramlet_tables::shortest::{self, Derivation, Size};

use super::tree::Tree;
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::vectors::CollectVec;

/// No example is this long. A few rules can make the shortest text, or its tree, exponentially large.
pub const TOO_LONG: usize = 400;
/// The most nodes in the tree of a rule's shortest text.
const NODES: usize = 4_000;
/// What `error` counts for. Nobody can type it, so an example holds it only where nothing else will do.
const ERROR_LENGTH: usize = 12;

pub struct Shortest<'a> {
    grammar: &'a Grammar,
    /// By [`Grammar::column`].
    best: Vec<Derivation>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar, keywords: &[bool]) -> Self {
        let mut leaves = keywords.iter().map(|&it| Size { keywords: it.into(), ..Size::TOKEN }).collect_vec();
        leaves[Terminal::ERROR].tokens = ERROR_LENGTH;
        let columns = |symbols: &[Symbol]| symbols.iter().map(|&symbol| grammar.column(symbol)).collect_vec();
        let productions =
            grammar.productions.iter().map(|it| (grammar.column(Symbol::Rule(it.rule)), columns(&it.symbols)));
        let mut best = shortest::derivations(&leaves, grammar.rules.len(), &productions.collect_vec());
        for derivation in best.iter_mut().filter(|it| it.size.tokens >= TOO_LONG || it.size.nodes >= NODES) {
            derivation.size.tokens = TOO_LONG;
            derivation.production = None;
        }
        Self { grammar, best }
    }

    pub fn length(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().map(|&symbol| self.best[self.grammar.column(symbol)].size.tokens).sum()
    }

    /// `None` if the text is too long.
    pub fn tree(&self, symbol: Symbol) -> Option<Tree> {
        match symbol {
            Symbol::Terminal(terminal) => Some(Tree::Token(terminal)),
            Symbol::Rule(_) => {
                let production = Production(self.best[self.grammar.column(symbol)].production?);
                Some(Tree::Node(production, self.trees(&self.grammar.productions[production].symbols)?))
            }
        }
    }

    pub fn trees(&self, symbols: &[Symbol]) -> Option<Vec<Tree>> {
        symbols.iter().map(|&symbol| self.tree(symbol)).collect()
    }
}
