//! The SQL example.

use crate::run::{flat, run};

fn tree(text: &str) -> String {
    flat(&run("query", text).printed())
}

#[test]
fn the_sample_is_read() {
    let first = "(select (columns [(as (|| (|| first ' ') last) name) (as (call count *) orders)]) \
        (from [(left-join (as customers c) (as orders o) (= (. o customer) (. c id)))]) \
        (where (and (in city ['Zürich' 'St John''s']) (not (is-null (. o desc))))) \
        (group-by [first last]) (order-by [(desc last nulls-last)]) (limit 10))";
    let second =
        "(select (columns [(all)]) (from [\"Order Lines\"]) (where (not (between (* price quantity) 1 99.5))))";
    assert_eq!(tree(include_str!("../query/sample.sql")), format!("{first} {second}"));
}

#[test]
fn keywords_match_in_any_case_and_strings_keep_theirs() {
    assert_eq!(tree("sElEcT DISTINCT 'Ab', NULL FrOm T"), "(select-distinct (columns ['Ab' null]) (from [t]))");
}

#[test]
fn unreserved_keywords_are_names_too() {
    let read = tree("select By from first order by desc desc, nulls nulls first limit offset offset 1");
    let clauses = "(order-by [(desc desc) (asc nulls nulls-first)]) (limit offset) (offset 1)";
    assert_eq!(read, format!("(select (columns [by]) (from [first]) {clauses})"));
}

#[test]
fn a_reserved_keyword_is_no_name() {
    let errors = run("query", "select a as WHERE from t").errors();
    assert!(errors.len() == 1 && errors[0].starts_with("1:13: ") && errors[0].contains("reserved"), "{errors:?}");
}

#[test]
fn operators_bind_as_in_sql() {
    let read = tree("select not a between 1 and 2 and b or -c * d + e in (select 1)");
    assert_eq!(
        read,
        "(select (columns [(or (and (not (between a 1 2)) b) (in (+ (* (- c) d) e) (select (columns [1]))))]))"
    );
}

#[test]
fn what_is_never_closed_is_reported_where_it_opened() {
    assert_eq!(run("query", "select 1,\n  'a\nfrom t").places(), ["2:3"]);
    assert_eq!(run("query", "select 1\n  /* a\nfrom t").places(), ["2:3"]);
}
