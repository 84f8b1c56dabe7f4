//! Makes varied short sentences that use a given production.
//!
//! Each is derived outwards from the production, with a few arbitrary choices and otherwise the shortest ones. The
//! choices come from a fixed sequence of numbers, so they are the same on every run.

use std::collections::VecDeque;

use super::grammar_index::{GrammarIndex, Item};
use super::recognise::Sentence;
use crate::grammar::{Production, Rule, Symbol, Terminal};

/// The most tokens in a sentence.
const LONGEST: usize = 40;
/// The most arbitrary choices of a rule's user, and of a rule's production, in one sentence.
const CLIMBS: usize = 4;
const EXPANSIONS: usize = 8;

pub struct Sentences<'a> {
    index: &'a GrammarIndex<'a>,
    /// For each rule but the entries, its use on a shortest way up to an entry.
    parents: Vec<Option<Item>>,
    /// Of a linear congruential generator.
    state: u64,
    /// The arbitrary expansions that the current sentence may still make.
    expansions: usize,
}

impl<'a> Sentences<'a> {
    pub fn new(index: &'a GrammarIndex<'a>) -> Self {
        let grammar = index.grammar;
        let mut parents = vec![None; grammar.rules.len()];
        let mut queue: VecDeque<Rule> = grammar.entries.iter().copied().collect();
        while let Some(rule) = queue.pop_front() {
            for &production in &grammar.rules[rule].productions {
                for (dot, symbol) in grammar.productions[production].symbols.iter().enumerate() {
                    if let Some(used) =
                        symbol.rule().filter(|it| parents[*it].is_none() && !grammar.entries.contains(it))
                    {
                        parents[used] = Some(index.item(production, dot));
                        queue.push_back(used);
                    }
                }
            }
        }
        Self { index, parents, state: 0, expansions: 0 }
    }

    /// `None` if this attempt came out too long, or holds `error`.
    pub fn using(&mut self, production: Production) -> Option<Sentence> {
        let index = self.index;
        let info = &index.grammar.productions[production];
        let mut rule = info.rule;
        let mut climbs = self.below(CLIMBS + 1);
        self.expansions = self.below(EXPANSIONS + 1);
        let mut text = self.derive(&info.symbols)?;
        loop {
            let uses = &index.uses[rule];
            let user = if climbs > 0 && !uses.is_empty() {
                climbs -= 1;
                uses[self.below(uses.len())]
            } else if let Some(entry) = index.grammar.entries.iter().position(|&entry| entry == rule) {
                return (text.len() <= LONGEST && !text.contains(&Terminal::ERROR)).then_some(Sentence { entry, text });
            } else {
                self.parents[rule]?
            };
            let user = &index.items[user];
            text = [self.derive(user.before)?, text, self.derive(&user.after[1..])?].concat();
            rule = user.rule;
        }
    }

    fn derive(&mut self, symbols: &[Symbol]) -> Option<Vec<Terminal>> {
        let index = self.index;
        if index.shortest.length(symbols) > LONGEST {
            return None;
        }
        let mut text = Vec::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Rule(rule) if self.expansions > 0 && self.below(4) > 0 => {
                    self.expansions -= 1;
                    let productions = &index.grammar.rules[rule].productions;
                    let chosen = *productions.get(self.below(productions.len().max(1)))?;
                    text.extend(self.derive(&index.grammar.productions[chosen].symbols)?);
                }
                _ => text.extend(index.shortest.tree(symbol)?.text()),
            }
        }
        Some(text)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }
}
