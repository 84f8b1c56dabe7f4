//! The terminals on which each item may reduce.
//!
//! LALR(1) lookahead is the least solution of "this slot includes that one". These are DeRemer and Pennello's *includes*
//! and *lookback* relations, taken one transition at a time; their *reads* is already in each core's spontaneous sets.

use super::automaton::{Automaton, Core, State};
use crate::bits::Bits;
use crate::grammar::{Grammar, Rule, Symbol, Terminal};
use crate::graph;
use crate::vectors::CollectVec;

/// A set of terminals for each slot of each state.
#[derive(Debug)]
pub struct Lookaheads {
    starts: Vec<usize>,
    sets: Vec<Bits>,
}

impl Lookaheads {
    #[inline(always)]
    pub fn get(&self, state: State, slot: usize) -> &Bits {
        &self.sets.as_slice()[self.starts[state] + slot]
    }

    /// Gives each item a set that depends only on its rule.
    pub fn by_rule<'a>(grammar: &Grammar, automaton: &Automaton, follow: impl Fn(Rule) -> &'a Bits) -> Self {
        Self::fill(automaton, |core, sets| {
            let kernel = core.kernel.iter().map(|&item| automaton.items.rule(grammar, item));
            let rules = kernel.chain(core.predicted.iter().copied().map(Some));
            sets.extend(rules.map(|rule| rule.map_or_else(|| only_end(grammar), |rule| follow(rule).clone())));
        })
    }

    /// The exact lookahead of each slot, over all the ways to reach its state.
    pub fn lalr(grammar: &Grammar, automaton: &Automaton) -> Self {
        Self::along(grammar, automaton, |_, _| true)
    }

    /// The exact lookahead of each slot, over the ways to reach its state by transitions that are `open`.
    pub(super) fn along(grammar: &Grammar, automaton: &Automaton, open: impl Fn(State, Symbol) -> bool) -> Self {
        let mut this = Self::fill(automaton, |core, sets| {
            sets.resize(sets.len() + core.kernel.len(), Bits::new(grammar.terminals.len()));
            sets.extend_from_slice(&core.spontaneous);
        });
        for entry in 0..grammar.entries.len() {
            this.sets[this.starts[entry]] = only_end(grammar);
        }
        let mut includes = vec![Vec::new(); this.sets.len()];
        for (state, (info, &start)) in automaton.states.iter().zip(&this.starts).enumerate() {
            let core = &automaton.cores[info.core];
            for (slots, predicted) in core.inherited.iter().zip(start + core.kernel.len()..) {
                includes[predicted].extend(slots.iter().map(|slot| start + slot));
            }
            for (transition, &target) in info.targets.iter().enumerate() {
                if !open(State(state), core.symbols[transition]) {
                    continue;
                }
                let sources = core.sources(transition);
                let target_start = this.starts[target];
                for slot in 0..sources.len() {
                    includes[target_start + slot].push(start + sources[slot]);
                }
            }
        }
        graph::close(&mut this.sets, &includes);
        this
    }

    /// Drops the states that are not marked.
    pub(super) fn retain(&mut self, keep: &[bool]) {
        self.starts = self.starts.iter().zip(keep).filter(|pair| *pair.1).map(|pair| *pair.0).collect_vec();
    }

    fn fill(automaton: &Automaton, mut push_slots: impl FnMut(&Core, &mut Vec<Bits>)) -> Self {
        let mut this = Self { starts: Vec::new(), sets: Vec::new() };
        for info in &automaton.states {
            this.starts.push(this.sets.len());
            push_slots(&automaton.cores[info.core], &mut this.sets);
        }
        this
    }
}

pub fn only_end(grammar: &Grammar) -> Bits {
    let mut end = Bits::new(grammar.terminals.len());
    end.insert(Terminal::END.0);
    end
}

/// With no lookahead, an item reduces on any terminal that could ever be fed to the parser.
pub fn lr0_terminals(grammar: &Grammar) -> impl Iterator<Item = Terminal> {
    let error = grammar.uses(Terminal::ERROR).then_some(Terminal::ERROR);
    (Terminal::RESERVED..grammar.terminals.len()).map(Terminal).chain([Terminal::END]).chain(error)
}
