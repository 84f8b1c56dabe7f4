//! Whether `#[prefer]` chooses between the readings of a text.

use std::collections::HashMap;

use super::tree::Tree;
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::vectors::CollectVec;

/// A longer text is not searched for a third reading.
const LONGEST: usize = 40;

/// Whether the preferences choose one of two readings of a text, or a third that beats them both.
pub fn settles(grammar: &Grammar, readings: &[Tree; 2]) -> bool {
    let score = |tree: &Tree| tree.phrases().iter().map(|phrase| grammar.preference(phrase.production)).sum::<usize>();
    let [one, other] = readings.each_ref().map(score);
    let (Tree::Node(root, _), text) = (&readings[0], readings[0].text()) else { return false };
    let mut chart = Chart { grammar, text: &text, best: HashMap::new() };
    one != other
        || grammar.licences.iter().any(|licence| licence.is_preference)
            && text.len() <= LONGEST
            && chart.symbol(Symbol::Rule(grammar.productions[*root].rule), 0, text.len()) > Some(one)
}

/// The highest score with which each symbol derives each stretch, by Unger's method.
struct Chart<'a> {
    grammar: &'a Grammar,
    text: &'a [Terminal],
    best: HashMap<(Symbol, usize, usize), Option<usize>>,
}

impl Chart<'_> {
    fn symbol(&mut self, symbol: Symbol, from: usize, to: usize) -> Option<usize> {
        let Symbol::Rule(rule) = symbol else {
            return (to == from + 1 && Symbol::Terminal(self.text[from]) == symbol).then_some(0);
        };
        if let Some(&known) = self.best.get(&(symbol, from, to)) {
            return known;
        }
        // No rule derives itself, so a stretch that comes up again within itself leads nowhere.
        self.best.insert((symbol, from, to), None);
        let grammar = self.grammar;
        let score =
            |&it: &Production| Some(self.row(&grammar.productions[it].symbols, from, to)? + grammar.preference(it));
        let best = grammar.rules[rule].productions.iter().filter_map(score).max();
        self.best.insert((symbol, from, to), best);
        best
    }

    fn row(&mut self, symbols: &[Symbol], from: usize, to: usize) -> Option<usize> {
        // For each end, the best score of the symbols so far.
        let mut scores = vec![None; to + 1];
        scores[from] = Some(0);
        for &symbol in symbols {
            let mut best =
                |end: usize| (from..=end).filter_map(|at| Some(scores[at]? + self.symbol(symbol, at, end)?)).max();
            scores = (0..=to).map(&mut best).collect_vec();
        }
        scores[to]
    }
}
