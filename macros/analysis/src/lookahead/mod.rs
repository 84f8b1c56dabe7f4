//! More than one token of lookahead.
//!
//! A conflict that a [`Licence`] covers becomes a *split*: a cell that keeps all its choices, for the parser to follow
//! together. The tables are no larger for that. What is done here is to prove how many tokens the parser may need.

mod depth;
mod machine;

use crate::grammar::{Grammar, Licence, Production, Reach, Symbol};
use crate::table::Table;
use crate::vectors::CollectVec;
use crate::{ll, lr};
pub use depth::Prover;

/// The most tokens that a licence may name.
pub const MOST_TOKENS: usize = 8;

/// The steps for the proofs that a grammar depends on, and for those that only spare a search for ambiguity.
const STEPS: usize = 3_000_000;
const IDLE_STEPS: usize = 20_000;

/// Makes splits of the conflicts that the grammar's licences settle.
pub fn resolve(grammar: &Grammar, table: &mut Table) {
    if grammar.licences.is_empty() || !table.has_conflicts() {
        return;
    }
    let covers = grammar.licences.iter().map(|licence| licence.cover(grammar)).collect_vec();
    let [mut needed, mut idle] = [STEPS, IDLE_STEPS].map(|steps| Prover::new(grammar, table, steps));
    let verdict = |(conflict, parties): (usize, Vec<Production>)| {
        let covering = grammar.licences.iter().zip(&covers).filter(|(_, cover)| parties.iter().any(|&it| cover[it]));
        match covering.map(|(licence, _)| licence.reach).max()? {
            Reach::Tokens(most) => needed.tokens(conflict, most).map(Some),
            Reach::Unbounded => Some(idle.tokens(conflict, MOST_TOKENS)),
        }
    };
    let verdicts = conflict_parties(table).into_iter().enumerate().map(verdict).collect_vec();
    let mut verdicts = verdicts.into_iter();
    let mut settles = |tokens: &mut Option<usize>| verdicts.next().flatten().map(|proved| *tokens = proved).is_some();
    match table {
        Table::Lr(table) => table.splits.extend(table.conflicts.extract_if(.., |it| settles(&mut it.tokens))),
        Table::Ll(table) => table.splits.extend(table.conflicts.extract_if(.., |it| settles(&mut it.tokens))),
    }
}

/// For each conflict, the productions that its choices belong to.
pub fn conflict_parties(table: &Table) -> Vec<Vec<Production>> {
    match table {
        Table::Lr(table) => table.conflicts.iter().map(|it| lr_parties(table, it)).collect_vec(),
        Table::Ll(table) => table.conflicts.iter().map(|it| ll_parties(table, it)).collect_vec(),
    }
}

/// For each of the grammar's licences, whether some split is due to it.
pub fn used_licences(grammar: &Grammar, table: &Table) -> Vec<bool> {
    let splits: Vec<(Vec<Production>, Option<usize>)> = match table {
        Table::Lr(table) => table.splits.iter().map(|it| (lr_parties(table, it), it.tokens)).collect_vec(),
        Table::Ll(table) => table.splits.iter().map(|it| (ll_parties(table, it), it.tokens)).collect_vec(),
    };
    let is_used = |licence: &Licence| {
        let cover = if splits.is_empty() { Vec::new() } else { licence.cover(grammar) };
        let suffices = |tokens: &Option<usize>| tokens.map_or(Reach::Unbounded, Reach::Tokens) <= licence.reach;
        splits.iter().any(|(parties, tokens)| suffices(tokens) && parties.iter().any(|&it| cover[it]))
    };
    grammar.licences.iter().map(is_used).collect_vec()
}

fn lr_parties(table: &lr::Table, conflict: &lr::Conflict) -> Vec<Production> {
    let items = &table.automaton.items.all;
    let all = if conflict.shift { table.automaton.item_set(conflict.state) } else { Vec::new() };
    let shifting =
        all.into_iter().map(|it| it.0).filter(|&it| items[it].next == Some(Symbol::Terminal(conflict.terminal)));
    conflict.reductions.iter().copied().chain(shifting).filter_map(|item| items[item].production).collect_vec()
}

fn ll_parties(table: &ll::Table, conflict: &ll::Conflict) -> Vec<Production> {
    let branches = conflict.branches.iter().map(|&branch| &table.form.goals[conflict.goal].branches[branch]);
    branches.flat_map(|branch| branch.origins.iter().copied().chain(branch.leading_reduction())).collect_vec()
}
