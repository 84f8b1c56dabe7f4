//! Looks for ambiguous texts among the splits for which no number of tokens has been proved enough.

use super::evidence::ExampleFinder;
use super::grammar_index::GrammarIndex;
use super::recognise::Recogniser;
use super::tree::Tree;
use super::{ambiguity, clash, context, preference};
use crate::grammar::Grammar;
use crate::table::Table;
use crate::vectors::CollectVec;

/// Makes conflicts again of the splits at which a text has two readings, unless `#[prefer]` chooses between them.
pub fn refuse_ambiguous_splits(grammar: &Grammar, keywords: &[bool], table: &mut Table) {
    let Table::Lr(lr) = table else { return };
    let doubtful = lr.splits.extract_if(.., |split| split.tokens.is_none()).collect_vec();
    if doubtful.is_empty() {
        return;
    }
    // The search goes by the table's conflicts, so the doubtful splits stand in for them.
    let known = std::mem::replace(&mut lr.conflicts, doubtful);
    let is_ambiguous = ambiguous_conflicts(grammar, keywords, table);
    let Table::Lr(lr) = table else { return };
    for (position, conflict) in std::mem::replace(&mut lr.conflicts, known).into_iter().enumerate() {
        if is_ambiguous.contains(&position) { &mut lr.conflicts } else { &mut lr.splits }.push(conflict);
    }
}

fn ambiguous_conflicts(grammar: &Grammar, keywords: &[bool], table: &Table) -> Vec<usize> {
    let index = GrammarIndex::new(grammar, keywords);
    let mut clashes = clash::find(&index, table);
    ambiguity::prove(&index, &ExampleFinder::new(grammar, &index, table), &mut clashes, ambiguity::Effort::Routine);
    let parser = Recogniser::new(grammar, table);
    let is_real = |readings: [Tree; 2]| {
        let Tree::Node(root, _) = readings[0] else { return None };
        let around = context::find(&index, grammar.productions[root].rule, context::Demands::default())?;
        let is_parsed =
            |tree: &Tree| index.wrap(tree.clone(), around.iter().copied()).is_some_and(|it| parser.follows(&it));
        (readings.iter().all(is_parsed) && !preference::settles(grammar, &readings)).then_some(())
    };
    let ambiguous =
        clashes.into_iter().filter(|clash| clash.proof.as_ref().and_then(|it| is_real(it.trees(&index)?)).is_some());
    ambiguous.flat_map(|clash| clash.conflicts).collect_vec()
}
