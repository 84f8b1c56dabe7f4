//! The places between two tokens, told apart by what the parser can take there.
//!
//! A state of Knuth's LR(1) automaton knows exactly what may come next. There may be millions, but two that agree on the
//! terminals that matter need not both be visited.

use std::collections::{HashSet, VecDeque};

use crate::bits::Bits;
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::lr::{Automaton, State, only_end};
use crate::sets::Sets;
use crate::table::Table;
use crate::vectors::{CollectVec, Order};

/// After this many sets of lookahead have been made, no state is visited a second time.
const WORK: usize = 60_000;

pub struct Places {
    /// Those that the fewest symbols lead to come first.
    pub all: Vec<Place>,
    /// Whether every set of the terminals that matter is there.
    pub is_complete: bool,
    /// For each visit: the one before it, and the symbol between them.
    steps: Vec<Option<(usize, Symbol)>>,
}

pub struct Place {
    pub expected: Bits,
    visit: usize,
}

impl Places {
    pub fn new(grammar: &Grammar, table: &Table, matter: &Bits) -> Self {
        match table {
            Table::Lr(table) => Self::of(grammar, &table.automaton, matter),
            Table::Ll(_) => match Automaton::new(grammar, &Sets::new(grammar)) {
                Ok(automaton) => Self::of(grammar, &automaton, matter),
                Err(_) => Self { all: Vec::new(), is_complete: false, steps: Vec::new() },
            },
        }
    }

    fn of(grammar: &Grammar, automaton: &Automaton, matter: &Bits) -> Self {
        let entries = grammar.entries.len();
        let mut places = Self { all: Vec::new(), is_complete: true, steps: vec![None; entries] };
        let blank = Bits::new(grammar.terminals.len());
        let mut pending: VecDeque<_> =
            (0..entries).map(|entry| (entry, State(entry), vec![only_end(grammar)])).collect();
        let mut is_visited = vec![false; automaton.states.len()];
        let mut visits = HashSet::new();
        let mut sets = HashSet::new();
        let mut work = 0;
        while let Some((visit, state, kernel)) = pending.pop_front() {
            let core = automaton.core(state);
            if places.steps[visit].is_none_or(|(_, symbol)| symbol.rule().is_none()) {
                let mut expected = blank.clone();
                for &(_, slot) in &core.complete {
                    expected.union(&core.lookahead(slot, &kernel, &blank));
                }
                for symbol in &core.symbols {
                    if let Symbol::Terminal(terminal) = symbol {
                        expected.insert(terminal.0);
                    }
                }
                places.all.extend(sets.insert(expected.intersection(matter)).then_some(Place { expected, visit }));
            }
            for (transition, (&symbol, &target)) in
                core.symbols.iter().zip(&automaton.states[state].targets).enumerate()
            {
                // A transition that precedence has removed points at state 0.
                if target == State(0) {
                    continue;
                } else if std::mem::replace(&mut is_visited[target], true) && work > WORK {
                    places.is_complete = false;
                    continue;
                }
                let arriving = core.sources(transition).iter().map(|&slot| core.lookahead(slot, &kernel, &blank));
                let arriving = arriving.collect_vec();
                work += arriving.len();
                if visits.insert((target, arriving.iter().map(|it| it.intersection(matter)).collect_vec())) {
                    pending.push_back((places.steps.len(), target, arriving));
                    places.steps.push(Some((visit, symbol)));
                }
            }
        }
        places.all.order_by_key(|place| {
            places.steps[place.visit].is_some_and(|it| it.1 == Symbol::Terminal(Terminal::ERROR))
        });
        places
    }

    /// The symbols that lead to a place.
    pub fn prefix(&self, place: &Place) -> Vec<Symbol> {
        let steps = std::iter::successors(self.steps[place.visit], |&(before, _)| self.steps[before]);
        let mut symbols = steps.map(|(_, symbol)| symbol).collect_vec();
        symbols.reverse();
        symbols
    }
}
