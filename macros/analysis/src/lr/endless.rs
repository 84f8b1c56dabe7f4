//! Finds the cells from which a parser would reduce for ever.
//!
//! In `s → e s "x" | "y"` with `e → ε`, precedence can make reducing `e` beat shifting `"y"`. The parser would then
//! stack up `e`s and never take the token, so the packed table rejects that token at once.

use super::automaton::State;
use super::table::{Action, Table};
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::vectors::CollectVec;
use crate::{graph, sets};

impl Table {
    /// Every endless run of reductions passes through one of these cells.
    pub(super) fn endless_cells(&self, grammar: &Grammar) -> Vec<(State, Terminal)> {
        // Such a run comes back to a state by way of rules that derive nothing.
        let nullable = sets::nullable(grammar);
        let empty_gotos = |state: usize| -> Vec<usize> {
            let rules = self.automaton.core(State(state)).predicted.iter().filter(|&&rule| nullable[rule]);
            rules.filter_map(|&rule| Some(self.automaton.target(State(state), Symbol::Rule(rule))?.0)).collect_vec()
        };
        let edges = (0..self.actions.len()).map(empty_gotos).collect_vec();
        let states = graph::cyclic_components(&edges).into_iter().flatten().map(State);
        let cells = states.flat_map(|state| (0..grammar.terminals.len()).map(move |it| (state, Terminal(it))));
        cells.filter(|&(state, terminal)| self.is_endless(grammar, state, terminal)).collect_vec()
    }

    /// A run that enters a state while an earlier visit is still on the stack can only repeat itself.
    fn is_endless(&self, grammar: &Grammar, start: State, terminal: Terminal) -> bool {
        // From a split on, the parser keeps its stacks in a graph, where such a run is only a loop.
        let splits = |state: &&State| self.splits.iter().any(|it| (it.state, it.terminal) == (**state, terminal));
        let mut stack = vec![start];
        while let Some(Action::Reduce(production)) =
            stack.last().filter(|top| !splits(top)).and_then(|&top| self.actions[top][terminal])
        {
            let info = &grammar.productions[production];
            stack.truncate(stack.len().saturating_sub(info.symbols.len()));
            match stack.last().and_then(|&top| self.automaton.target(top, Symbol::Rule(info.rule))) {
                Some(target) if stack.contains(&target) => return true,
                Some(target) => stack.push(target),
                None => break,
            }
        }
        false
    }
}
