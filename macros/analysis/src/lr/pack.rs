//! Encodes an LR table in the form that the runtime's `Lr` engine reads, which is where the cells are described.

use super::automaton::State;
use super::table::{Action, Table};
use crate::grammar::{Grammar, Rule, Symbol};
use crate::matrix::Matrix;

const REDUCE: u16 = 0x8000;
const FUSED: u16 = 0xC000;
const ACCEPT: u16 = 0xBFFF;

#[derive(Debug)]
pub struct Packed {
    /// A row for each state: the terminals' actions, and then the rules' gotos.
    pub cells: Matrix,
    /// For each production: the state that a fused cell passes over, or 0.
    pub fused: Vec<u16>,
}

impl Table {
    pub fn pack(&self, grammar: &Grammar) -> Packed {
        let terminals = grammar.terminals.len();
        let fused = self.fused_states(grammar);
        let mut entering: Vec<u16> = (0..self.actions.len() as u16).collect();
        for (production, &state) in fused.iter().enumerate().filter(|pair| *pair.1 != 0) {
            entering[usize::from(state)] = FUSED | production as u16;
        }
        let endless = self.endless_cells(grammar);
        let cells = Matrix::new(self.actions.len(), terminals + grammar.rules.len(), |state, row| {
            let actions: &[Option<Action>] = &self.actions[state];
            // Unoptimised, a `for` loop costs more than its body.
            let mut terminal = 0;
            while terminal < terminals {
                row[terminal] = match actions[terminal] {
                    None | Some(Action::Forbidden) => 0,
                    Some(Action::Shift(target)) => entering[target],
                    Some(Action::Reduce(production)) => REDUCE | production.0 as u16,
                    Some(Action::Accept) => ACCEPT,
                };
                terminal += 1;
            }
            endless.iter().filter(|cell| cell.0 == State(state)).for_each(|cell| row[cell.1.0] = 0);
            let symbols: &[Symbol] = &self.automaton.core(State(state)).symbols;
            for (&symbol, &target) in symbols.iter().zip(&self.automaton.states[state].targets) {
                if let Symbol::Rule(rule) = symbol {
                    row[terminals + rule.0] = entering[target];
                }
            }
        });
        Packed { cells, fused }
    }

    /// The states in which a rule may begin.
    pub fn places(&self, rule: Rule) -> Vec<u16> {
        let states =
            (0..self.actions.len()).filter(|&state| self.automaton.core(State(state)).predicted.contains(&rule));
        states.map(|state| state as u16).collect()
    }

    /// A state that holds just one complete item can only reduce, so the step that enters it may reduce at once. Only
    /// a production with a single such state is fused, which lets a trace show that state all the same.
    fn fused_states(&self, grammar: &Grammar) -> Vec<u16> {
        let mut states = vec![Vec::new(); grammar.productions.len()];
        for state in 0..self.actions.len() {
            let core = self.automaton.core(State(state));
            let forced = match core.kernel[..] {
                [item] if core.symbols.is_empty() => self.automaton.items.all[item].production,
                _ => None,
            };
            if let Some(production) = forced {
                states[production].push(state as u16);
            }
        }
        states.iter().map(|states| if let [only] = states[..] { only } else { 0 }).collect()
    }
}
