//! The conflicts of real languages' grammars.

use gramlet_analysis::conflict::{Diagnosis, Fix};
use gramlet_analysis::grammar::Grammar;
use gramlet_analysis::{Table, build};
use gramlet_tests::yacc;

use crate::{algorithm, check_evidence, diagnose, edits};

/// The diagnosis under `lr1`, and the number of conflicts.
fn checked(grammar: &Grammar) -> (Diagnosis, usize) {
    let Ok(Table::Lr(table)) = build(grammar, algorithm("lr1")) else { panic!("no table") };
    let diagnosis = diagnose(grammar, algorithm("lr1")).unwrap();
    diagnosis.causes.iter().for_each(|cause| check_evidence(grammar, &cause.evidence, &format!("{cause:?}")));
    (diagnosis, table.conflicts.len())
}

/// Applies the first fix of the first cause until no conflict is left, and counts the fixes.
fn fixes_needed(mut grammar: Grammar) -> usize {
    let mut applied = 0;
    while let Some(cause) = checked(&grammar).0.causes.first() {
        let Some(Fix::Declare { inlined, declarations, .. }) = cause.fixes.first() else { panic!("{cause:?}") };
        grammar = edits::declare(&edits::inline(&grammar, inlined), declarations);
        applied += 1;
    }
    applied
}

#[test]
#[ignore = "needs shared/data/grammars"]
fn nearly_all_of_awks_conflicts_get_an_ambiguous_text() {
    let (diagnosis, conflicts) = checked(&yacc::read(&yacc::text("awk")));
    assert!(diagnosis.ambiguous * 100 >= conflicts * 95, "{} of {conflicts}", diagnosis.ambiguous);
    assert_eq!(diagnosis.further, 0);
}

#[test]
#[ignore = "needs shared/data/grammars"]
fn jq_without_precedence_is_mended_by_two_fixes() {
    let mut draft = yacc::draft(&yacc::text("jq"));
    draft.levels.clear();
    assert_eq!(fixes_needed(draft.finish()), 2);
}

#[test]
#[ignore = "needs shared/data/grammars"]
fn one_missing_line_in_mruby_is_mended_by_a_few_fixes() {
    let mut draft = yacc::draft(&yacc::text("mruby"));
    draft.levels.remove(draft.levels.len() * 2 / 3);
    assert!((1..=3).contains(&fixes_needed(draft.finish())));
}
