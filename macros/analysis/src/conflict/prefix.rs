//! Finds a stack on which an LR conflict is real: one after which its token can follow each of its reductions.
//!
//! A state's lookahead is the union over all paths to it, so not every path will do. The search walks the automaton
//! backwards. For each reduction it carries the kernel items whose lookahead would pass the token on to it:
//!
//! ```text
//! a → "c" •              wants "d" in the lookahead of this item
//! s → "x" • a "d"        one state back, "d" follows `a` whatever the path, so the want is met
//! ```

use super::grammar_index::GrammarIndex;
use super::path;
use crate::grammar::{Production, Symbol, Terminal};
use crate::lr::{Action, State, Table};
use crate::vectors::{CollectVec, Order};

/// For each reduction that has yet to meet its token, the kernel slots from which it could.
type Wants = Vec<Vec<usize>>;

pub struct Prefixes<'a> {
    table: &'a Table,
    predecessors: Vec<Vec<(State, usize)>>,
}

impl<'a> Prefixes<'a> {
    pub fn new(table: &'a Table) -> Self {
        Self { table, predecessors: table.automaton.predecessors() }
    }

    /// `None` if the conflict comes only of the way in which the method merges contexts.
    pub fn find(
        &self,
        index: &GrammarIndex<'_>,
        state: State,
        token: Terminal,
        ends: &[Production],
    ) -> Option<Vec<Symbol>> {
        let automaton = &self.table.automaton;
        let complete = automaton.core(state).complete.iter();
        let reduced =
            complete.filter(|(item, _)| automaton.items.all[*item].production.is_some_and(|p| ends.contains(&p)));
        let wants = self.resolve(state, token, reduced.map(|&(_, slot)| vec![slot]))?;
        let is_start = |state: State| state.0 < index.grammar.entries.len();
        let steps_back = |(state, wants): &(State, Wants)| -> Vec<(usize, Symbol, (State, Wants))> {
            let step = |&(source, transition): &(State, usize)| {
                let core = automaton.core(source);
                let symbol = core.symbols[transition];
                if let Symbol::Terminal(taken) = symbol
                    && self.table.actions[source][taken] != Some(Action::Shift(*state))
                {
                    return None;
                }
                let moved =
                    wants.iter().map(|slots| slots.iter().map(|&slot| core.sources(transition)[slot]).collect_vec());
                Some((index.shortest.length(&[symbol]), symbol, (source, self.resolve(source, token, moved)?)))
            };
            if is_start(*state) { Vec::new() } else { self.predecessors[*state].iter().filter_map(step).collect_vec() }
        };
        let is_goal =
            |(state, wants): &(State, Wants)| is_start(*state) && (wants.is_empty() || token == Terminal::END);
        let mut symbols = path::cheapest((state, wants), is_goal, steps_back)?;
        symbols.reverse();
        Some(symbols)
    }

    /// Restates wants on any slots of a state as wants on its kernel. `None` if one can no longer be met.
    fn resolve(&self, state: State, token: Terminal, wants: impl Iterator<Item = Vec<usize>>) -> Option<Wants> {
        let core = self.table.automaton.core(state);
        let mut resolved = Vec::new();
        for slots in wants {
            let (mut kernel, predicted): (Vec<usize>, Vec<usize>) =
                slots.iter().partition(|&&it| it < core.kernel.len());
            let predicted = predicted.iter().map(|slot| slot - core.kernel.len());
            if predicted.clone().any(|rule| core.spontaneous[rule].contains(token.0)) {
                continue;
            }
            kernel.extend(predicted.flat_map(|rule| &core.inherited[rule]));
            kernel.retain(|&slot| self.table.lookaheads.get(state, slot).contains(token.0));
            kernel.order();
            kernel.dedup();
            resolved.push(Some(kernel).filter(|kernel| !kernel.is_empty())?);
        }
        Some(resolved)
    }
}
