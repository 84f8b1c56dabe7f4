//! The shortest text of each rule, from which every example is put together.

use super::tree::Tree;
use crate::grammar::{Grammar, Production, Symbol, Terminal};

/// No example is this long. A few rules can make the shortest text, or its tree, exponentially large.
pub const TOO_LONG: usize = 400;
/// The most nodes in the tree of a rule's shortest text.
const NODES: usize = 4_000;
/// What `error` counts for. Nobody can type it, so an example holds it only where nothing else will do.
const ERROR_LENGTH: usize = 12;

/// Of a tree. Fewer tokens are better, then fewer keywords, and then fewer nodes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    tokens: usize,
    keywords: usize,
    nodes: usize,
}

pub struct Shortest<'a> {
    grammar: &'a Grammar,
    keywords: &'a [bool],
    best: Vec<Option<(Size, Production)>>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar, keywords: &'a [bool]) -> Self {
        let mut users = vec![Vec::new(); grammar.rules.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            let rules = production.symbols.iter().filter_map(|symbol| symbol.rule());
            rules.for_each(|rule| users[rule].push(Production(index)));
        }
        let mut this = Self { grammar, keywords, best: vec![None; grammar.rules.len()] };
        let mut pending: Vec<Production> = (0..grammar.productions.len()).map(Production).collect();
        while !pending.is_empty() {
            for production in std::mem::take(&mut pending) {
                let info = &grammar.productions[production];
                let mut size = Size { tokens: 0, keywords: 0, nodes: 1 };
                for &symbol in &info.symbols {
                    let child = this.size(symbol);
                    size.tokens += child.tokens;
                    size.keywords += child.keywords;
                    size.nodes += child.nodes;
                }
                if size.tokens < TOO_LONG && size.nodes < NODES && size < this.size(Symbol::Rule(info.rule)) {
                    this.best[info.rule] = Some((size, production));
                    pending.extend(&users[info.rule]);
                }
            }
        }
        this
    }

    fn size(&self, symbol: Symbol) -> Size {
        match symbol {
            Symbol::Terminal(Terminal::ERROR) => Size { tokens: ERROR_LENGTH, keywords: 0, nodes: 1 },
            Symbol::Terminal(it) => Size { tokens: 1, keywords: usize::from(self.keywords[it.0]), nodes: 1 },
            Symbol::Rule(rule) => {
                self.best[rule].map_or(Size { tokens: TOO_LONG, keywords: 0, nodes: NODES }, |(size, _)| size)
            }
        }
    }

    pub fn length(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().map(|&symbol| self.size(symbol).tokens).sum()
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
