//! Runs a table from the middle of a parse, where only the top of the stack is known.
//!
//! When that runs out, every stack that the grammar allows below it is supposed. Bottom-up, this gives just the lookahead
//! of LALR(k), and top-down that of strong LL(k).

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::bits::Bits;
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::ll::{self, Goal, Step};
use crate::lr::{self, Action, State};
use crate::table::Table;
use crate::vectors::{CollectVec, Order};

/// Within a few tokens, only a run of empty symbols that can go on for ever makes a stack this high.
const ENDLESS: usize = 100;

/// The top of a stack.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Top {
    States(Vec<State>),
    /// What is left of a goal, the next symbol last. A rule here is the goal of that number.
    Goal(Goal, Vec<Symbol>),
    /// Only the end of the text may come, or it has.
    End,
}

impl Top {
    /// Whether it comes of hidden left recursion, which no number of tokens settles.
    pub fn is_endless(&self) -> bool {
        matches!(self, Self::States(states) if states.len() > ENDLESS)
    }
}

/// What one action leads to.
pub enum Move {
    /// The token has been taken.
    Takes(Top),
    Leaves(Top),
}

pub struct Machine<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    choices: HashMap<(State, Terminal), Vec<Action>>,
    predecessors: OnceCell<Vec<Vec<(State, usize)>>>,
}

impl<'a> Machine<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let choices = if let Table::Lr(table) = table { table.all_choices() } else { HashMap::new() };
        Self { grammar, table, choices, predecessors: OnceCell::new() }
    }

    /// A conflict's token, and where each of its choices leads.
    pub fn choices(&self, conflict: usize) -> (Terminal, Vec<Vec<Move>>) {
        match self.table {
            Table::Lr(table) => {
                let conflict = &table.conflicts[conflict];
                let moves = table.choices(conflict).into_iter().map(|it| self.act(table, &[conflict.state], it));
                (conflict.terminal, moves.collect_vec())
            }
            Table::Ll(table) => {
                let ll::Conflict { goal, terminal, ref branches, .. } = table.conflicts[conflict];
                (terminal, branches.iter().map(|&it| vec![predict(table, goal, &[], goal, it)]).collect_vec())
            }
        }
    }

    /// Adds all the tokens that may come next, and perhaps others.
    pub fn add_candidates(&self, top: &Top, tokens: &mut Bits) {
        let mut add = |may_come: &dyn Fn(usize) -> bool| {
            for it in (0..self.grammar.terminals.len()).filter(|&it| may_come(it)) {
                tokens.insert(it);
            }
        };
        match (self.table, top) {
            (Table::Lr(table), Top::States(states)) => add(&|it| table.actions[states[states.len() - 1]][it].is_some()),
            (_, Top::Goal(_, symbols)) => match symbols.last() {
                Some(Symbol::Terminal(terminal)) => add(&|it| it == terminal.0),
                _ => add(&|_| true),
            },
            _ => add(&|it| it == Terminal::END.0),
        }
    }

    pub fn moves(&self, top: &Top, token: Terminal) -> Vec<Move> {
        match (self.table, top) {
            (Table::Lr(table), Top::States(states)) => {
                let state = states[states.len() - 1];
                let Some(default) = table.actions[state][token] else { return Vec::new() };
                let actions = self.choices.get(&(state, token)).map_or(std::slice::from_ref(&default), Vec::as_slice);
                actions.iter().flat_map(|&action| self.act(table, states, action)).collect_vec()
            }
            (Table::Ll(table), &Top::Goal(goal, ref symbols)) => match symbols.split_last() {
                Some((&Symbol::Terminal(wanted), rest)) if wanted == token => {
                    vec![Move::Takes(Top::Goal(goal, rest.to_vec()))]
                }
                Some((Symbol::Terminal(_), _)) => Vec::new(),
                Some((&Symbol::Rule(callee), rest)) => table.cells[callee.0][token]
                    .iter()
                    .map(|&it| predict(table, goal, rest, Goal(callee.0), it))
                    .collect_vec(),
                None if table.sets.follow[goal.0].contains(token.0) => {
                    callers(table, goal).map(Move::Leaves).collect_vec()
                }
                None => Vec::new(),
            },
            _ => (token == Terminal::END).then_some(Move::Takes(Top::End)).into_iter().collect_vec(),
        }
    }

    fn act(&self, table: &lr::Table, states: &[State], action: Action) -> Vec<Move> {
        let pushed = |below: &[State], state: State| Top::States([below, &[state]].concat());
        let production = match action {
            Action::Shift(target) => return vec![Move::Takes(pushed(states, target))],
            Action::Accept => return vec![Move::Takes(Top::End)],
            Action::Forbidden => return Vec::new(),
            Action::Reduce(production) => &self.grammar.productions[production],
        };
        let go_to = |below: &[State]| {
            let target = table.automaton.target(below[below.len() - 1], Symbol::Rule(production.rule))?;
            Some(Move::Leaves(pushed(below, target)))
        };
        let Some(unknown) = production.symbols.len().checked_sub(states.len()) else {
            return go_to(&states[..states.len() - production.symbols.len()]).into_iter().collect_vec();
        };
        let predecessors = self.predecessors.get_or_init(|| table.automaton.predecessors());
        let mut uncovered = vec![states[0]];
        for _ in 0..=unknown {
            uncovered = uncovered.iter().flat_map(|&state| &predecessors[state]).map(|it| it.0).collect_vec();
            uncovered.order();
            uncovered.dedup();
        }
        uncovered.into_iter().filter_map(|state| go_to(&[state])).collect_vec()
    }
}

/// Puts a branch of `callee` on what is left of `goal`.
fn predict(table: &ll::Table, goal: Goal, rest: &[Symbol], callee: Goal, branch: usize) -> Move {
    let symbols = table.form.goals[callee].branches[branch].symbols().into_iter().rev();
    Move::Leaves(Top::Goal(goal, rest.iter().copied().chain(symbols).collect_vec()))
}

/// What may be left to do after a goal, wherever it is called.
fn callers(table: &ll::Table, callee: Goal) -> impl Iterator<Item = Top> {
    let branches =
        table.form.goals.iter().enumerate().flat_map(|(goal, info)| info.branches.iter().map(move |it| (goal, it)));
    let calls = branches.filter(move |(_, branch)| branch.steps.contains(&Step::Call(callee))).flat_map(
        move |(goal, branch)| {
            let symbols = branch.symbols();
            let after = |call: usize| Top::Goal(Goal(goal), symbols[call + 1..].iter().rev().copied().collect_vec());
            (0..symbols.len())
                .filter(|&it| symbols[it].rule().is_some_and(|rule| rule.0 == callee.0))
                .map(after)
                .collect_vec()
        },
    );
    calls.chain(table.form.entries.contains(&callee).then_some(Top::End))
}
