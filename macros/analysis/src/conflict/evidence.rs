//! The texts that show a clash: one with two parses, or else two that need different decisions.

use std::cell::OnceCell;

use super::atlas::{Atlas, Place, PlaceInfo};
use super::clash::{Cell, Choice, Clash, Kind};
use super::context::{self, Demands};
use super::prefix::Prefixes;
use super::proof::Proof;
use super::shortest::TOO_LONG;
use super::tree::{self, Tree};
use crate::Table;
use crate::grammar::{Grammar, Production, Symbol, Terminal};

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

pub struct Witness<'a> {
    written: &'a Grammar,
    /// Of the grammar that the table runs.
    atlas: &'a Atlas<'a>,
    table: &'a Table,
    prefixes: OnceCell<Prefixes<'a>>,
}

impl<'a> Witness<'a> {
    pub fn new(written: &'a Grammar, atlas: &'a Atlas<'a>, table: &'a Table) -> Self {
        Self { written, atlas, table, prefixes: OnceCell::new() }
    }

    pub fn evidence(&self, clash: &Clash) -> Evidence {
        let readings: Option<[Tree; 2]> = clash.proof.as_ref().and_then(|proof| self.readings(proof));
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
        let mut trees: [Tree; 2] = proof.trees(self.atlas)?;
        if let (Table::Ll(table), Tree::Node(root, _)) = (self.table, &trees[0]) {
            // The markers of a goal that parses the end of a rule reduce symbols from outside it.
            let root = self.atlas.grammar.productions[*root].rule;
            let places: Vec<Place> = context::find(self.atlas, root, Demands::default())?;
            let written = |tree: Tree| self.atlas.wrap(tree, places.iter().copied())?.as_written(self.written, table);
            let [left, right] = trees;
            trees = [written(left)?, written(right)?];
        }
        Some(tree::narrow(trees))
    }

    fn bottom_up(&self, clash: &Clash) -> Option<[Example; 2]> {
        let (Table::Lr(table), Cell::State(state)) = (self.table, clash.cell) else { return None };
        let reduced = |choice: &Choice| if let Choice::Reduce(it) = *choice { Some(it) } else { None };
        let ends: Vec<Production> = clash.choices.iter().filter_map(reduced).collect();
        let prefixes: &Prefixes<'_> = self.prefixes.get_or_init(|| Prefixes::new(table));
        let prefix: Option<Vec<Symbol>> = prefixes.find(self.atlas, state, clash.token, &ends);
        let example = |choice: Choice| -> Option<Example> {
            let (production, dot) = match choice {
                Choice::Reduce(it) => (it, self.written.productions[it].symbols.len()),
                Choice::Shift(it, dot) => (it, dot),
                Choice::Accept(entry) => return self.sentence(&[Symbol::Rule(entry)], &[], &[], Terminal::END),
                Choice::Enter(_) | Choice::Leave(_) => return None,
            };
            let place: &PlaceInfo<'_> = &self.atlas.places[self.atlas.place(production, dot)];
            let prefix: Option<&[Symbol]> = prefix.as_deref().and_then(|prefix| prefix.strip_suffix(place.before));
            let token: Option<Terminal> = place.after.is_empty().then_some(clash.token);
            let attempts = [(prefix, token), (None, token), (None, None)].into_iter();
            let mut contexts = attempts.map(|(prefix, token)| Demands { prefix, token, finished: false });
            let places: Vec<Place> = contexts.find_map(|demands| context::find(self.atlas, place.rule, demands))?;
            self.sentence(place.before, place.after, &places, clash.token)
        };
        Some([example(clash.choices[0])?, example(clash.choices[1])?])
    }

    fn top_down(&self, clash: &Clash) -> Option<[Example; 2]> {
        let [left, right] = clash.forks[0].map(|(production, _)| &self.atlas.places[self.atlas.place(production, 0)]);
        let follows: bool = clash.kind == Kind::FirstFollow || !left.first.contains(clash.token.0);
        let demands: Demands<'_> = Demands { token: follows.then_some(clash.token), ..Demands::default() };
        let places: Vec<Place> = context::find(self.atlas, left.rule, demands)?;
        let example = |branch: &PlaceInfo<'_>| self.sentence(&[], branch.after, &places, clash.token);
        Some([example(left)?, example(right)?])
    }

    /// The shortest sentence with these symbols in this context, with `token` after the cut if it can stand there.
    fn sentence(&self, before: &[Symbol], after: &[Symbol], context: &[Place], token: Terminal) -> Option<Example> {
        let outer = context.iter().map(|&place| &self.atlas.places[place]);
        let before: Vec<Symbol> = outer.clone().rev().flat_map(|place| place.before).chain(before).copied().collect();
        let after: Vec<Symbol> = after.iter().chain(outer.flat_map(|place| &place.after[1..])).copied().collect();
        if self.atlas.shortest.length(&before) + self.atlas.shortest.length(&after) >= TOO_LONG {
            return None;
        }
        let mut trees: Vec<Tree> = self.atlas.shortest.trees(&after)?;
        let leader: Option<usize> = after.iter().position(|&symbol| self.atlas.can_begin(symbol, token));
        if let Some(leader) = leader.filter(|&leader| self.atlas.vanishes(&after[..leader])) {
            trees[leader] = self.atlas.leading(after[leader], token)?;
        }
        let text = |trees: &[Tree]| trees.iter().flat_map(Tree::text).collect();
        Some(Example { before: text(&self.atlas.shortest.trees(&before)?), after: text(&trees), stack: before })
    }
}
