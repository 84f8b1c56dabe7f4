//! A grammar indexed for walking in every direction: down into a rule, along a production, and up to a rule's users.

use super::path;
use super::shortest::Shortest;
use super::tree::Tree;
use crate::bits::Bits;
use crate::grammar::{Grammar, Production, Rule, Symbol, Terminal};
use crate::graph;
use crate::index::index;
use crate::sets::{self, Sets};
use crate::vectors::CollectVec;

index! {
    /// A production with a dot in it, numbered so that moving the dot adds one.
    Item
}

impl Item {
    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

pub struct ItemInfo<'a> {
    pub production: Production,
    pub rule: Rule,
    pub before: &'a [Symbol],
    pub after: &'a [Symbol],
    /// FIRST of `after`, whether it can be empty, and the length of its shortest text.
    pub first: Bits,
    pub nullable: bool,
    pub length: usize,
}

pub struct GrammarIndex<'a> {
    pub grammar: &'a Grammar,
    /// For each terminal, whether it is one fixed word.
    pub keywords: &'a [bool],
    pub sets: Sets,
    pub shortest: Shortest<'a>,
    pub items: Vec<ItemInfo<'a>>,
    starts: Vec<Item>,
    /// For each rule, the items just before it, in the rules that an entry reaches.
    pub uses: Vec<Vec<Item>>,
    /// For each rule, the rules that it can begin with.
    pub corners: Vec<Bits>,
    /// For each rule, the [`Grammar::column`]s of what can lie under it on an LR stack. `END` stands for the bottom.
    pub beneath: Vec<Bits>,
}

impl<'a> GrammarIndex<'a> {
    pub fn new(grammar: &'a Grammar, keywords: &'a [bool]) -> Self {
        let rules = grammar.rules.len();
        let mut index = Self {
            grammar,
            keywords,
            sets: Sets::new(grammar),
            shortest: Shortest::new(grammar, keywords),
            items: Vec::new(),
            starts: Vec::new(),
            uses: vec![Vec::new(); rules],
            corners: vec![Bits::new(rules); rules],
            beneath: vec![Bits::new(grammar.terminals.len() + rules); rules],
        };
        index.add_items();
        index.add_neighbours();
        index
    }

    fn add_items(&mut self) {
        let reachable = self.grammar.reachable();
        for (number, info) in self.grammar.productions.iter().enumerate() {
            self.starts.push(Item(self.items.len()));
            for dot in 0..=info.symbols.len() {
                let (before, after) = info.symbols.split_at(dot);
                if let (Some(&Symbol::Rule(used)), true) = (after.first(), reachable[info.rule]) {
                    self.uses[used].push(Item(self.items.len()));
                }
                let (first, nullable) = self.sets.first_of(after);
                let production = Production(number);
                let length = self.shortest.length(after);
                self.items.push(ItemInfo { production, rule: info.rule, before, after, first, nullable, length });
            }
        }
    }

    fn add_neighbours(&mut self) {
        let mut begins_with = vec![Vec::new(); self.uses.len()];
        let mut begins = begins_with.clone();
        for (rule, uses) in self.uses.iter().enumerate() {
            for &item in uses {
                let user = &self.items[item];
                if self.vanishes(user.before) {
                    self.corners[user.rule].insert(rule);
                    begins_with[user.rule].push(rule);
                }
                match user.before.last().map(|&symbol| self.grammar.column(symbol)) {
                    Some(column) => _ = self.beneath[rule].insert(column),
                    None => begins[rule].push(user.rule.0),
                }
            }
        }
        for &entry in &self.grammar.entries {
            self.beneath[entry].insert(Terminal::END.0);
        }
        graph::close(&mut self.corners, &begins_with);
        graph::close(&mut self.beneath, &begins);
    }

    #[inline(always)]
    pub fn item(&self, production: Production, dot: usize) -> Item {
        Item(self.starts[production].0 + dot)
    }

    pub fn vanishes(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| sets::vanishes(symbol, &self.sets.nullable))
    }

    pub fn can_begin(&self, symbol: Symbol, token: Terminal) -> bool {
        symbol.rule().map_or(symbol == Symbol::Terminal(token), |rule| self.sets.first[rule].contains(token.0))
    }

    /// The length of the shortest text of an item's production, less that of the symbol after the dot.
    pub fn surroundings(&self, item: Item) -> usize {
        self.shortest.length(self.items[item].before) + self.items[item.next()].length
    }

    /// Puts a tree at each of these items in turn, with the shortest texts around it.
    pub fn wrap(&self, tree: Tree, mut items: impl Iterator<Item = Item>) -> Option<Tree> {
        items.try_fold(tree, |inner, item| {
            let info = &self.items[item];
            let mut children = self.shortest.trees(info.before)?;
            children.push(inner);
            children.extend(self.shortest.trees(&info.after[1..])?);
            Some(Tree::Node(info.production, children))
        })
    }

    /// The tree of a symbol's shortest text that begins with a token.
    pub fn leading(&self, symbol: Symbol, token: Terminal) -> Option<Tree> {
        let descents = |symbol: &Symbol| -> Vec<(usize, Item, Symbol)> {
            let productions = symbol.rule().into_iter().flat_map(|rule| &self.grammar.rules[rule].productions);
            let corners = productions.flat_map(|&production| {
                let corners = sets::corners(&self.grammar.productions[production].symbols, &self.sets.nullable);
                corners.iter().enumerate().map(move |(dot, &corner)| (self.item(production, dot), corner))
            });
            let useful = corners.filter(|&(_, corner)| self.can_begin(corner, token));
            useful.map(|(item, corner)| (self.surroundings(item), item, corner)).collect_vec()
        };
        let items = path::cheapest(symbol, |&reached| reached == Symbol::Terminal(token), descents)?;
        self.wrap(Tree::Token(token), items.into_iter().rev())
    }
}
