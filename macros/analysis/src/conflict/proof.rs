//! The record of a search that found an ambiguous text. Trees are grown from it only if it is shown.
//!
//! Each side's moves build its tree from the conflict outwards. For the reading `(n + n) + n`:
//!
//! ```text
//! Climb(e → e "+" e •)     the first `n + n`
//! Climb(e → e • "+" e)     that is the left operand of another sum
//! Lead("+"), Skip          whose other symbols get their shortest texts
//! ```

use std::slice::Iter;

use super::grammar_index::{GrammarIndex, Item};
use super::tree::Tree;
use crate::grammar::{Production, Symbol, Terminal};

#[derive(Clone, Copy)]
pub enum Move {
    /// Go on from this item. All that has been derived so far is the symbol before its dot.
    Climb(Item),
    /// Derive the next symbol by this production.
    Expand(Production),
    /// Give the next symbol its shortest text.
    Skip,
    /// Give the next symbol its shortest text that begins with this token.
    Lead(Terminal),
}

pub struct Proof {
    /// Where the two sides part.
    pub item_pair: [Item; 2],
    /// For each side. The first move climbs to the side's item in `item_pair`.
    pub moves: [Vec<Move>; 2],
    /// About how many tokens the text has.
    pub length: usize,
}

impl Proof {
    /// Two trees of one rule and one text.
    pub fn trees(&self, index: &GrammarIndex<'_>) -> Option<[Tree; 2]> {
        Some([self.tree(index, 0)?, self.tree(index, 1)?])
    }

    fn tree(&self, index: &GrammarIndex<'_>, side: usize) -> Option<Tree> {
        let mut moves = self.moves[side].iter();
        let mut tree = None;
        while let Some(&Move::Climb(item)) = moves.next() {
            let item = &index.items[item];
            let mut children = index.shortest.trees(&item.before[..item.before.len() - usize::from(tree.is_some())])?;
            children.extend(tree);
            children.extend(row(index, item.after, &mut moves)?);
            tree = Some(Tree::Node(item.production, children));
        }
        tree
    }
}

fn row(index: &GrammarIndex<'_>, symbols: &[Symbol], moves: &mut Iter<'_, Move>) -> Option<Vec<Tree>> {
    let grow = |&symbol: &Symbol| match *moves.next()? {
        Move::Expand(it) => Some(Tree::Node(it, row(index, &index.grammar.productions[it].symbols, moves)?)),
        Move::Lead(token) => index.leading(symbol, token),
        Move::Skip | Move::Climb(_) => index.shortest.tree(symbol),
    };
    symbols.iter().map(grow).collect()
}
