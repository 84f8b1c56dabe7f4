//! The texts that show a clash: one with two parses, or else two that need different decisions.

use std::cell::OnceCell;

use super::clash::{Cell, Choice, Clash, Kind};
use super::context::{self, Demands};
use super::grammar_index::{GrammarIndex, Item, ItemInfo};
use super::prefix::Prefixes;
use super::proof::Proof;
use super::shortest::Shortest;
use super::shortest::TOO_LONG;
use super::tree::{self, Tree};
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::table::Table;
use crate::vectors::CollectVec;

/// How many of the states that hold a clash are searched for a stack on which it is real.
const STATES_TRIED: usize = 4;

#[derive(Debug)]
pub enum Evidence {
    /// Two trees of one rule and one text, in the order of the choices.
    Ambiguous([Tree; 2]),
    /// A sentence for each choice. They are alike up to the conflict and on its token, unless the conflict comes only
    /// of a method that is weaker than `lr1`.
    Examples([Example; 2]),
    /// Every text is too long to show.
    Missing,
}

/// A sentence, cut at the point of decision.
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub before: Vec<Terminal>,
    pub after: Vec<Terminal>,
    /// The symbols that `before` is the text of.
    pub(super) stack: Vec<Symbol>,
}

pub struct ExampleFinder<'a> {
    written: &'a Grammar,
    /// Of the grammar that the table runs.
    index: &'a GrammarIndex<'a>,
    table: &'a Table,
    prefixes: OnceCell<Prefixes<'a>>,
}

impl<'a> ExampleFinder<'a> {
    pub fn new(written: &'a Grammar, index: &'a GrammarIndex<'a>, table: &'a Table) -> Self {
        Self { written, index, table, prefixes: OnceCell::new() }
    }

    pub fn evidence(&self, clash: &Clash) -> Evidence {
        let readings = clash.proof.as_ref().and_then(|proof| self.readings(proof));
        let examples = || self.examples(clash).map(Evidence::Examples);
        readings.map(Evidence::Ambiguous).or_else(examples).unwrap_or(Evidence::Missing)
    }

    pub fn examples(&self, clash: &Clash) -> Option<[Example; 2]> {
        match clash.cell {
            Cell::State(_) => self.bottom_up(clash),
            Cell::Goal(_) => self.top_down(clash),
        }
    }

    fn readings(&self, proof: &Proof) -> Option<[Tree; 2]> {
        let mut trees = proof.trees(self.index)?;
        if let (Table::Ll(table), Tree::Node(root, _)) = (self.table, &trees[0]) {
            // The markers of a goal that parses the end of a rule reduce symbols from outside it.
            let root = self.index.grammar.productions[*root].rule;
            let items = context::find(self.index, root, Demands::default())?;
            let written = |tree: Tree| self.index.wrap(tree, items.iter().copied())?.as_written(self.written, table);
            let [left, right] = trees;
            trees = [written(left)?, written(right)?];
        }
        Some(tree::narrow(trees))
    }

    fn bottom_up(&self, clash: &Clash) -> Option<[Example; 2]> {
        let Table::Lr(table) = self.table else { return None };
        let reduced = |choice: &Choice| if let Choice::Reduce(it) = *choice { Some(it) } else { None };
        let ends = clash.choices.iter().filter_map(reduced).collect_vec();
        let prefixes = self.prefixes.get_or_init(|| Prefixes::new(table));
        let alike = |&conflict: &usize| -> Option<[Example; 2]> {
            let stack = prefixes.find(self.index, table.conflicts[conflict].state, clash.token, &ends)?;
            let example = |choice: Choice| self.example(choice, Some(&stack), Some(clash.token));
            Some([example(clash.choices[0])?, example(clash.choices[1])?])
        };
        // Under a weak method, the choices may be right only in different contexts, or before different tokens.
        let apart =
            |choice: Choice| self.example(choice, None, Some(clash.token)).or_else(|| self.example(choice, None, None));
        let found = clash.conflicts.iter().take(STATES_TRIED).find_map(alike);
        found.or_else(|| Some([apart(clash.choices[0])?, apart(clash.choices[1])?]))
    }

    /// A sentence in which a bottom-up choice is right, on this stack and with this token next if they are given.
    fn example(&self, choice: Choice, stack: Option<&[Symbol]>, token: Option<Terminal>) -> Option<Example> {
        let (production, dot) = match choice {
            Choice::Reduce(it) => (it, self.written.productions[it].symbols.len()),
            Choice::Shift(it, dot) => (it, dot),
            Choice::Accept(entry) => return sentence(self.index, &[Symbol::Rule(entry)], &[], &[], Terminal::END),
            Choice::Enter(_) | Choice::Leave(_) => return None,
        };
        let item = &self.index.items[self.index.item(production, dot)];
        let prefix = match stack {
            Some(stack) => Some(stack.strip_suffix(item.before)?),
            None => None,
        };
        let demands = Demands { prefix, token: token.filter(|_| item.after.is_empty()), finished: false };
        let context = context::find(self.index, item.rule, demands)?;
        sentence(self.index, item.before, item.after, &context, token.unwrap_or(Terminal::END))
    }

    fn top_down(&self, clash: &Clash) -> Option<[Example; 2]> {
        let [left, right] =
            clash.item_pairs[0].map(|(production, _)| &self.index.items[self.index.item(production, 0)]);
        let follows = clash.kind == Kind::FirstFollow || !left.first.contains(clash.token.0);
        let demands = Demands { token: follows.then_some(clash.token), ..Demands::default() };
        let items = context::find(self.index, left.rule, demands)?;
        let example = |branch: &ItemInfo<'_>| sentence(self.index, &[], branch.after, &items, clash.token);
        Some([example(left)?, example(right)?])
    }
}

/// The shortest sentence with these symbols in this context, with `token` after the cut if it can stand there.
fn sentence(
    index: &GrammarIndex<'_>,
    before: &[Symbol],
    after: &[Symbol],
    context: &[Item],
    token: Terminal,
) -> Option<Example> {
    let outer = context.iter().map(|&item| &index.items[item]);
    let before = outer.clone().rev().flat_map(|item| item.before).chain(before).copied().collect_vec();
    let after = after.iter().chain(outer.flat_map(|item| &item.after[1..])).copied().collect_vec();
    if index.shortest.length(&before) + index.shortest.length(&after) >= TOO_LONG {
        return None;
    }
    let mut trees = index.shortest.trees(&after)?;
    let leader = after.iter().position(|&symbol| index.can_begin(symbol, token));
    if let Some(leader) = leader.filter(|&leader| index.vanishes(&after[..leader])) {
        trees[leader] = index.leading(after[leader], token)?;
    }
    let text = |trees: &[Tree]| trees.iter().flat_map(Tree::text).collect_vec();
    Some(Example { before: text(&index.shortest.trees(&before)?), after: text(&trees), stack: before })
}

/// The shortest text of some symbols, unless that is too long to show.
pub fn shortest_text(grammar: &Grammar, keywords: &[bool], symbols: &[Symbol]) -> Option<Vec<Terminal>> {
    Some(Shortest::new(grammar, keywords).trees(symbols)?.iter().flat_map(Tree::text).collect_vec())
}

/// The shortest sentence that uses a production, cut before one of its symbols.
pub fn example_at(grammar: &Grammar, keywords: &[bool], production: Production, dot: usize) -> Option<Example> {
    let index = GrammarIndex::new(grammar, keywords);
    let item = &index.items[index.item(production, dot)];
    let context = context::find(&index, item.rule, Demands::default())?;
    sentence(&index, item.before, item.after, &context, Terminal::END)
}
