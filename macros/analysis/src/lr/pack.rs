//! Packs an LR table into the runtime's cells.

use gramlet_tables::lr::{Action as Cell, Reduction};

use super::automaton::State;
use super::table::{Action, Table};
use crate::grammar::{Grammar, Rule, Symbol, Terminal};
use crate::vectors::CollectVec;
use crate::{graph, matrix, sets};
use gramlet_tables::{Cells, Lr, Splits};

impl Table {
    /// Also gives, for each production, the state that its fused cells pass over, or 0.
    pub fn pack(&self, grammar: &Grammar) -> (Lr, Vec<u16>) {
        let terminals = grammar.terminals.len();
        let fused = self.fused_states(grammar);
        let mut entering = (0..self.actions.len()).map(|state| Cell::Shift(state).encode()).collect_vec();
        for (production, &state) in fused.iter().enumerate().filter(|pair| *pair.1 != 0) {
            entering[usize::from(state)] = Cell::ShiftAndReduce(Reduction::fused(production)).encode();
        }
        let reducing =
            (0..grammar.productions.len()).map(|it| Cell::Reduce(Reduction::plain(it)).encode()).collect_vec();
        let [accept, reject] = [Cell::Accept, Cell::Reject].map(Cell::encode);
        let endless = self.endless_cells(grammar);
        let mut choices = vec![Vec::new(); self.actions.len()];
        for split in &self.splits {
            let cells = self.choices(split).into_iter().map(|action| match action {
                Action::Shift(target) => entering[target],
                Action::Reduce(production) => reducing[production],
                Action::Accept | Action::Forbidden => accept,
            });
            choices[split.state].extend(cells.map(|cell| (split.terminal.0, cell.into())));
        }
        let cells = matrix::pack(self.actions.len(), terminals + grammar.rules.len(), |state, row| {
            let actions: &[Option<Action>] = &self.actions[state];
            // Unoptimised, a `for` loop costs more than its body.
            let mut terminal = 0;
            while terminal < terminals {
                row[terminal] = match actions[terminal] {
                    None | Some(Action::Forbidden) => reject,
                    Some(Action::Shift(target)) => entering[target],
                    Some(Action::Reduce(production)) => reducing[production],
                    Some(Action::Accept) => accept,
                };
                terminal += 1;
            }
            for cell in endless.iter().filter(|cell| cell.0 == State(state)) {
                row[cell.1.0] = reject;
            }
            for &(terminal, _) in &choices[state] {
                row[terminal] = Cell::Split.encode();
            }
            let symbols: &[Symbol] = &self.automaton.core(State(state)).symbols;
            for (&symbol, &target) in symbols.iter().zip(&self.automaton.states[state].targets) {
                if let Symbol::Rule(rule) = symbol {
                    row[terminals + rule.0] = entering[target];
                }
            }
        });
        let splits = matrix::pack_choices(choices).map(|choices| Splits { choices, ranks: ranks(grammar), ties: None });
        (Lr { cells, productions: grammar.shapes(), splits, shortcuts: None }, fused)
    }

    /// The cells that `nonassoc` has emptied, as states and terminals.
    pub fn forbidden_cells(&self) -> Vec<(usize, Terminal)> {
        let cells = self.actions.iter().enumerate().flat_map(|(state, row)| (0..row.len()).map(move |it| (state, it)));
        let forbidden = cells.filter(|&(state, terminal)| self.actions[state][terminal] == Some(Action::Forbidden));
        forbidden.map(|(state, terminal)| (state, Terminal(terminal))).collect_vec()
    }

    /// The states in which a rule may begin.
    pub fn rows_of(&self, rule: Rule) -> Vec<u16> {
        let states =
            (0..self.actions.len()).filter(|&state| self.automaton.core(State(state)).predicted.contains(&rule));
        states.map(|state| state as u16).collect_vec()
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
        states.iter().map(|states| if let [only] = states[..] { only } else { 0 }).collect_vec()
    }
}

/// For each production, a number for its rule. A rule comes after each one that can be all of its text.
fn ranks(grammar: &Grammar) -> Cells {
    let nullable = sets::nullable(grammar);
    let mut wholes = vec![Vec::new(); grammar.rules.len()];
    for production in &grammar.productions {
        let solid = production.symbols.iter().filter(|it| it.rule().is_none_or(|it| !nullable[it])).collect_vec();
        let candidates = match solid.len() {
            0 => production.symbols.iter().collect_vec(),
            1 => solid,
            _ => continue,
        };
        wholes[production.rule].extend(candidates.into_iter().filter_map(|symbol| Some(symbol.rule()?.0)));
    }
    let mut ranks = vec![0; grammar.rules.len()];
    for (rank, rule) in graph::components(&wholes).into_iter().flatten().enumerate() {
        ranks[rule] = rank;
    }
    grammar.productions.iter().map(|production| ranks[production.rule]).collect()
}
