//! Finds where precedence or `greedy` settles a conflict that `lr1` does not have.
//!
//! Such a table can lose texts that `lr1` takes. What the parser can take next then depends on the algorithm, and so
//! would the contextual tokens.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Grammar, Terminal};
use crate::lr::{self, Action, Item, State};
use crate::table::Table;

/// The token of such a conflict, if a table of this grammar has one.
pub fn needless_contest(grammar: &Grammar, table: &Table) -> Option<Terminal> {
    let strong = lr::build(grammar, lr::Method::Lr1).ok()?;
    let contests = lr::contests(grammar, &strong.automaton, &strong.lookaheads);
    match table {
        Table::Ll(table) => {
            let is_about = |contest: &lr::Contest, rule| {
                let items = strong.automaton.item_set(contest.state);
                items.iter().any(|&(item, _)| strong.automaton.items.rule(grammar, item) == Some(rule))
            };
            let is_real = |goal: usize, token: Terminal| {
                contests
                    .iter()
                    .any(|contest| contest.terminal == token && is_about(contest, table.form.goals[goal].rule))
            };
            table.settled.iter().find(|&&(goal, token)| !is_real(goal.0, token)).map(|&(_, token)| token)
        }
        Table::Lr(table) => {
            // All the methods number the cores alike, and one that is weaker than `lr1` has one state for each.
            let core = |table: &lr::Table, state: State| table.automaton.states[state].core;
            let real: HashSet<(usize, Terminal, Item)> = contests
                .iter()
                .flat_map(|it| it.reductions.iter().map(|&(item, _)| (core(&strong, it.state), it.terminal, item)))
                .collect();
            let mut splits: HashMap<usize, Vec<State>> = HashMap::new();
            for it in (0..strong.actions.len()).map(State) {
                splits.entry(core(&strong, it)).or_default().push(it);
            }
            let is_needless = |contest: &lr::Contest| {
                let lr::Contest { state, terminal, .. } = *contest;
                let shifts =
                    |table: &lr::Table, state: State| matches!(table.actions[state][terminal], Some(Action::Shift(_)));
                let mut alike = splits.get(&core(table, state)).into_iter().flatten();
                contest.reductions.iter().any(|&(item, _)| !real.contains(&(core(table, state), terminal, item)))
                    || alike.any(|&split| shifts(&strong, split) != shifts(table, state))
            };
            lr::contests(grammar, &table.automaton, &table.lookaheads)
                .into_iter()
                .find(is_needless)
                .map(|it| it.terminal)
        }
    }
}
