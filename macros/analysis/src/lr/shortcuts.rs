//! Finds where each chain of idle reductions ends.
//!
//! An idle production has one symbol, so a chain of them only replaces the top of the stack. Where it ends depends on the
//! state beneath, and on the terminal that comes next. Pager's elimination of unit productions would make a new state for
//! each such pair. A second table keeps the states as they are, for trees and traces.

use gramlet_tables::lr::{Goto, Reduction};
use gramlet_tables::{Lr, Shortcuts};

use super::automaton::State;
use super::table::Table;
use crate::grammar::Grammar;
use crate::matrix;
use crate::vectors::CollectVec;

/// A table with more cells than this gets no shortcuts, which would add much to the time that it takes to build.
const MOST_CELLS: usize = 1 << 20;

impl Table {
    /// `packed` is this table, and `idle` says of each production whether it is.
    pub fn shortcuts(&self, grammar: &Grammar, packed: &Lr, idle: &[bool]) -> Option<Shortcuts> {
        let (states, terminals) = (self.actions.len(), grammar.terminals.len());
        let columns = terminals + grammar.rules.len();
        let units = || grammar.productions.iter().zip(idle).filter_map(|(info, &idle)| idle.then_some(info));
        let mut is_reached = vec![false; grammar.rules.len()];
        for unit in units() {
            is_reached[unit.rule] = true;
        }
        let has_chain = units().any(|unit| unit.symbols[0].rule().is_some_and(|rule| is_reached[rule]));
        (has_chain && states * columns <= MOST_CELLS).then_some(())?;

        // For each state, the rule that it idly reduces to on each terminal. It is empty if there is none.
        let reduced = |state: usize| {
            let core = self.automaton.core(State(state));
            let mut complete = core.kernel.iter().filter_map(|&item| self.automaton.items.all[item].production);
            let rule = |terminal: usize| {
                let production = packed.cell(state, terminal).reduce()?.production();
                idle[production].then(|| grammar.productions[production].rule)
            };
            if complete.any(|it| idle[it.0]) { (0..terminals).map(rule).collect_vec() } else { Vec::new() }
        };
        let reduced = (0..states).map(reduced).collect_vec();
        let reduced_in = |goto: Goto| if let Goto::Enter(state) = goto { &reduced[state][..] } else { &[] };

        let mut gotos = vec![Goto::Enter(0); grammar.rules.len()];
        let cells = matrix::pack(states, columns, |state, row| {
            let rules = self.automaton.core(State(state)).symbols.iter().filter_map(|it| it.rule()).collect_vec();
            for &rule in &rules {
                let mut goto = Goto::Reduce(Reduction::plain(grammar.rules[rule].productions[0].0));
                while let Goto::Reduce(reduction) = goto {
                    goto = packed.goto(state, reduction);
                    if !matches!(goto, Goto::Reduce(next) if idle[next.production()]) {
                        break;
                    }
                }
                (gotos[rule], row[terminals + rule.0]) = (goto, goto.encode());
            }
            let mut differing = Vec::new();
            for &rule in &rules {
                for (terminal, next) in reduced_in(gotos[rule]).iter().enumerate() {
                    let Some(next) = *next else { continue };
                    let is_end = !matches!(reduced_in(gotos[next]).get(terminal), Some(Some(_)));
                    let end = gotos[next].encode();
                    if is_end && ![0, end].contains(&std::mem::replace(&mut row[terminal], end)) {
                        differing.push(terminal);
                    }
                }
            }
            for terminal in differing {
                row[terminal] = 0;
            }
        });
        Some(Shortcuts { idle: idle.iter().map(|&idle| idle.into()).collect(), cells })
    }
}
