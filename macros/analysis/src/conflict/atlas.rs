//! A grammar indexed for walking in every direction: down into a rule, along a production, and up to a rule's users.

use super::path;
use super::shortest::Shortest;
use super::tree::Tree;
use crate::bits::Bits;
use crate::grammar::{Grammar, Production, Rule, Symbol, Terminal};
use crate::sets::{self, Sets};
use crate::{graph, index};

index! {
    /// A production with a dot in it, numbered so that moving the dot adds one.
    Place
}

impl Place {
    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

pub struct PlaceInfo<'a> {
    pub production: Production,
    pub rule: Rule,
    pub before: &'a [Symbol],
    pub after: &'a [Symbol],
    /// FIRST of `after`, whether it can be empty, and the length of its shortest text.
    pub first: Bits,
    pub nullable: bool,
    pub length: usize,
}

pub struct Atlas<'a> {
    pub grammar: &'a Grammar,
    pub sets: Sets,
    pub shortest: Shortest<'a>,
    pub places: Vec<PlaceInfo<'a>>,
    starts: Vec<Place>,
    /// For each rule, the places just before it, in the rules that an entry reaches.
    pub uses: Vec<Vec<Place>>,
    /// For each rule, the rules that it can begin with.
    pub corners: Vec<Bits>,
    /// For each rule, the [`Atlas::column`]s of what can lie under it on an LR stack. `END` stands for the bottom.
    pub beneath: Vec<Bits>,
}

impl<'a> Atlas<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let rules = grammar.rules.len();
        let mut atlas = Self {
            grammar,
            sets: Sets::new(grammar),
            shortest: Shortest::new(grammar),
            places: Vec::new(),
            starts: Vec::new(),
            uses: vec![Vec::new(); rules],
            corners: vec![Bits::new(rules); rules],
            beneath: vec![Bits::new(grammar.terminals.len() + rules); rules],
        };
        atlas.add_places();
        atlas.add_neighbours();
        atlas
    }

    fn add_places(&mut self) {
        let reachable = self.grammar.reachable();
        for (index, info) in self.grammar.productions.iter().enumerate() {
            self.starts.push(Place(self.places.len()));
            for dot in 0..=info.symbols.len() {
                let (before, after) = info.symbols.split_at(dot);
                if let (Some(&Symbol::Rule(used)), true) = (after.first(), reachable[info.rule]) {
                    self.uses[used].push(Place(self.places.len()));
                }
                let (first, nullable) = self.sets.first_of(after);
                let production = Production(index);
                let length = self.shortest.length(after);
                self.places.push(PlaceInfo { production, rule: info.rule, before, after, first, nullable, length });
            }
        }
    }

    fn add_neighbours(&mut self) {
        let mut begins_with = vec![Vec::new(); self.uses.len()];
        let mut begins = begins_with.clone();
        for (rule, uses) in self.uses.iter().enumerate() {
            for &place in uses {
                let user = &self.places[place];
                if self.vanishes(user.before) {
                    self.corners[user.rule].insert(rule);
                    begins_with[user.rule].push(rule);
                }
                match user.before.last().map(|&symbol| self.column(symbol)) {
                    Some(column) => _ = self.beneath[rule].insert(column),
                    None => begins[rule].push(user.rule.0),
                }
            }
        }
        self.grammar.entries.iter().for_each(|&entry| _ = self.beneath[entry].insert(Terminal::END.0));
        graph::close(&mut self.corners, &begins_with);
        graph::close(&mut self.beneath, &begins);
    }

    #[inline(always)]
    pub fn place(&self, production: Production, dot: usize) -> Place {
        Place(self.starts[production].0 + dot)
    }

    /// Numbers terminals and rules in one range.
    pub fn column(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.0,
            Symbol::Rule(rule) => self.grammar.terminals.len() + rule.0,
        }
    }

    pub fn vanishes(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| sets::vanishes(symbol, &self.sets.nullable))
    }

    pub fn can_begin(&self, symbol: Symbol, token: Terminal) -> bool {
        symbol.rule().map_or(symbol == Symbol::Terminal(token), |rule| self.sets.first[rule].contains(token.0))
    }

    /// The length of the shortest text of a place's production, less that of the symbol after the dot.
    pub fn surroundings(&self, place: Place) -> usize {
        self.shortest.length(self.places[place].before) + self.places[place.next()].length
    }

    /// Puts a tree at each of these places in turn, with the shortest texts around it.
    pub fn wrap(&self, tree: Tree, mut places: impl Iterator<Item = Place>) -> Option<Tree> {
        places.try_fold(tree, |inner, place| {
            let info = &self.places[place];
            let mut children = self.shortest.trees(info.before)?;
            children.push(inner);
            children.extend(self.shortest.trees(&info.after[1..])?);
            Some(Tree::Node(info.production, children))
        })
    }

    /// The tree of a symbol's shortest text that begins with a token.
    pub fn leading(&self, symbol: Symbol, token: Terminal) -> Option<Tree> {
        let descents = |symbol: &Symbol| -> Vec<(usize, Place, Symbol)> {
            let productions = symbol.rule().into_iter().flat_map(|rule| &self.grammar.rules[rule].productions);
            let corners = productions.flat_map(|&production| {
                let corners = sets::corners(&self.grammar.productions[production].symbols, &self.sets.nullable);
                corners.iter().enumerate().map(move |(dot, &corner)| (self.place(production, dot), corner))
            });
            let useful = corners.filter(|&(_, corner)| self.can_begin(corner, token));
            useful.map(|(place, corner)| (self.surroundings(place), place, corner)).collect()
        };
        let places = path::cheapest(symbol, |&reached| reached == Symbol::Terminal(token), descents)?;
        self.wrap(Tree::Token(token), places.into_iter().rev())
    }
}
