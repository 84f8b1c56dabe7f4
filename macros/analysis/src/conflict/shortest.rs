//! The shortest text of each rule, from which every example is put together.

use super::tree::Tree;
use crate::grammar::{Grammar, Production, Symbol, Terminal};

/// No example is this long. A few rules can make the shortest text, or its tree, exponentially large.
pub const TOO_LONG: usize = 400;
/// The most nodes in the tree of a rule's shortest text.
const NODES: usize = 4_000;
/// What `error` counts for. Nobody can type it, so an example holds it only where nothing else will do.
const ERROR_LENGTH: usize = 12;

/// Tokens, and then nodes.
type Size = (usize, usize);

pub struct Shortest<'a> {
    grammar: &'a Grammar,
    best: Vec<Option<(Size, Production)>>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut users = vec![Vec::new(); grammar.rules.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            let rules = production.symbols.iter().filter_map(|symbol| symbol.rule());
            rules.for_each(|rule| users[rule].push(Production(index)));
        }
        let mut this = Self { grammar, best: vec![None; grammar.rules.len()] };
        let mut pending: Vec<Production> = (0..grammar.productions.len()).map(Production).collect();
        while !pending.is_empty() {
            for production in std::mem::take(&mut pending) {
                let info = &grammar.productions[production];
                let sizes = info.symbols.iter().map(|&symbol| this.size(symbol));
                let size = sizes.fold((0, 1), |sum, size| (sum.0 + size.0, sum.1 + size.1));
                if size.0 < TOO_LONG && size.1 < NODES && size < this.size(Symbol::Rule(info.rule)) {
                    this.best[info.rule] = Some((size, production));
                    pending.extend(&users[info.rule]);
                }
            }
        }
        this
    }

    fn size(&self, symbol: Symbol) -> Size {
        match symbol {
            Symbol::Terminal(Terminal::ERROR) => (ERROR_LENGTH, 1),
            Symbol::Terminal(_) => (1, 1),
            Symbol::Rule(rule) => self.best[rule].map_or((TOO_LONG, NODES), |(size, _)| size),
        }
    }

    pub fn length(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().map(|&symbol| self.size(symbol).0).sum()
    }

    /// `None` if the text is too long.
    pub fn tree(&self, symbol: Symbol) -> Option<Tree> {
        match symbol {
            Symbol::Terminal(terminal) => Some(Tree::Token(terminal)),
            Symbol::Rule(rule) => {
                let (_, production) = self.best[rule]?;
                Some(Tree::Node(production, self.trees(&self.grammar.productions[production].symbols)?))
            }
        }
    }

    pub fn trees(&self, symbols: &[Symbol]) -> Option<Vec<Tree>> {
        symbols.iter().map(|&symbol| self.tree(symbol)).collect()
    }
}
