//! Nullable, FIRST and FOLLOW.

use crate::bits::Bits;
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::graph;

/// The sets of each rule. FIRST and FOLLOW hold terminals; ε is in `nullable`.
#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<Bits>,
    /// Only the rules that an entry reaches contribute, so that an unused rule causes no conflict.
    pub follow: Vec<Bits>,
    terminals: usize,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let terminals = grammar.terminals.len();
        let empty = vec![Bits::new(terminals); grammar.rules.len()];
        let mut sets = Self { nullable: nullable(grammar), first: empty.clone(), follow: empty, terminals };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        sets
    }

    /// FIRST of a row of symbols, and whether the whole row is nullable.
    pub fn first_of(&self, symbols: &[Symbol]) -> (Bits, bool) {
        let mut first = Bits::new(self.terminals);
        for &symbol in corners(symbols, &self.nullable) {
            match symbol {
                Symbol::Terminal(terminal) => first.insert(terminal.0),
                Symbol::Rule(rule) => first.union(&self.first[rule]),
            };
        }
        (first, symbols.iter().all(|&symbol| vanishes(symbol, &self.nullable)))
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut includes = vec![Vec::new(); grammar.rules.len()];
        for production in &grammar.productions {
            for &symbol in corners(&production.symbols, &self.nullable) {
                match symbol {
                    Symbol::Terminal(terminal) => _ = self.first[production.rule].insert(terminal.0),
                    Symbol::Rule(rule) => includes[production.rule].push(rule.0),
                }
            }
        }
        graph::close(&mut self.first, &includes);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        let reachable = grammar.reachable();
        let mut includes = vec![Vec::new(); grammar.rules.len()];
        for &entry in &grammar.entries {
            self.follow[entry].insert(Terminal::END.0);
        }
        for production in grammar.productions.iter().filter(|production| reachable[production.rule]) {
            for (position, &symbol) in production.symbols.iter().enumerate() {
                let Symbol::Rule(rule) = symbol else { continue };
                let (first, nullable) = self.first_of(&production.symbols[position + 1..]);
                self.follow[rule].union(&first);
                if nullable {
                    includes[rule].push(production.rule.0);
                }
            }
        }
        graph::close(&mut self.follow, &includes);
    }
}

/// Whether a symbol can derive the empty text.
pub fn vanishes(symbol: Symbol, nullable: &[bool]) -> bool {
    matches!(symbol, Symbol::Rule(rule) if nullable[rule.0])
}

/// The symbols of a row that can come first: all up to the first that cannot vanish.
pub fn corners<'a>(symbols: &'a [Symbol], nullable: &[bool]) -> &'a [Symbol] {
    let solid = symbols.iter().position(|&symbol| !vanishes(symbol, nullable));
    &symbols[..solid.map_or(symbols.len(), |position| position + 1)]
}

/// Marks the rules that derive the empty text.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, false)
}

/// Marks the rules that derive some text.
pub fn productive(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, true)
}

/// Marks a rule once one of its productions waits for no more symbols.
fn deriving(grammar: &Grammar, terminals_count: bool) -> Vec<bool> {
    let mut waiting = vec![0; grammar.productions.len()];
    let mut users = vec![Vec::new(); grammar.rules.len()];
    let mut ready = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Terminal(_) if terminals_count => continue,
                Symbol::Terminal(_) => {}
                Symbol::Rule(rule) => users[rule].push(index),
            }
            waiting[index] += 1;
        }
        if waiting[index] == 0 {
            ready.push(production.rule);
        }
    }
    let mut marked = vec![false; grammar.rules.len()];
    while let Some(rule) = ready.pop() {
        marked[rule] = true;
        for user in std::mem::take(&mut users[rule]) {
            waiting[user] -= 1;
            if waiting[user] == 0 {
                ready.push(grammar.productions[user].rule);
            }
        }
    }
    marked
}
