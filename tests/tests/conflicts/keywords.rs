//! Keywords that are also names.

use gramlet_analysis::conflict::{Cause, Evidence};
use gramlet_analysis::grammar::Grammar;
use gramlet_tests::{textbook, texts, yacc};

use crate::{algorithm, check_evidence, diagnose_with};

/// Every token that begins with `k` is a keyword.
fn only_cause(grammar: &Grammar, name: &str) -> Cause {
    let is_keyword = |token| texts::literal(grammar, token).starts_with('k');
    let mut causes = diagnose_with(grammar, algorithm(name), is_keyword).unwrap().causes;
    assert_eq!(causes.len(), 1, "{causes:#?}");
    check_evidence(grammar, &causes[0].evidence, name);
    causes.remove(0)
}

fn twenty(alternative: impl Fn(usize) -> String) -> String {
    (0..20).map(alternative).collect::<Vec<_>>().join(" | ")
}

#[test]
fn twenty_keywords_that_begin_statements_are_one_cause() {
    let statements = twenty(|n| format!("k{n} N open"));
    let keywords = twenty(|n| format!("k{n}"));
    for names in
        [format!("N: {keywords} | id"), format!("N: K | id; K: {keywords}"), format!("N: {keywords} | id | [ id ]")]
    {
        let grammar = textbook::read(&format!("S: {statements} | N N end; {names}"));
        assert_eq!(only_cause(&grammar, "ll1").names.unwrap().keywords.len(), 20);
        let cause = only_cause(&grammar, "lr1");
        assert_eq!(cause.names.unwrap().keywords.len(), 20);
        assert!(!texts::literal(&grammar, cause.token).starts_with('k'));
    }
}

#[test]
fn twenty_keywords_that_may_follow_an_optional_name_are_one_cause() {
    let statements = twenty(|n| format!("go{n} A{n} k{n} id"));
    let aliases: String = (0..20).map(|n| format!("; A{n}: N | ε")).collect();
    let grammar = textbook::read(&format!("S: {statements}{aliases}; N: id | {}", twenty(|n| format!("k{n}"))));
    let cause = only_cause(&grammar, "lr1");
    assert!(cause.names.unwrap().keywords.contains(&cause.token));
}

#[test]
#[ignore = "needs shared/data/grammars"]
fn reserved_words_as_names_in_postgresql_get_an_ambiguous_text() {
    let mut draft = yacc::draft(&yacc::text("postgres"));
    ["T_LIMIT", "T_TABLE", "T_USER"].iter().for_each(|word| draft.add("n_ColId", word));
    let grammar = draft.finish();
    let causes = diagnose_with(&grammar, algorithm("lr1"), |_| true).unwrap().causes;
    causes.iter().for_each(|cause| check_evidence(&grammar, &cause.evidence, "postgres"));
    assert!(causes.iter().any(|cause| matches!(cause.evidence, Evidence::Ambiguous(_))));
}
