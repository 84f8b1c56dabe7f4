//! `lr1` must decide as `canonical` does, with about as many states as `lalr`.

use std::collections::HashSet;

use gramlet_analysis::grammar::{Grammar, Symbol};
use gramlet_analysis::lr::{Action, Method, State};
use gramlet_tests::random::{scaled, seeds};
use gramlet_tests::{grammars, source, textbook, yacc};

use crate::lr_table;

/// Walks both automata in step, which covers every input. Where `canonical` sees an error at once, `lr1` may reduce
/// first, since no reduction can make that token acceptable. Says whether `lr1` had to split a state.
fn assert_lr1_is_canonical(grammar: &Grammar) -> bool {
    let [lalr, lr1, canonical] = [Method::Lalr, Method::Lr1, Method::Canonical].map(|it| lr_table(grammar, it));
    let context = || source::declarations(grammar);
    assert_eq!(lr1.conflicts.is_empty(), canonical.conflicts.is_empty(), "{}", context());
    assert!(lr1.actions.len() <= canonical.actions.len(), "{}", context());
    let mut pending: Vec<_> = (0..grammar.entries.len()).map(|entry| (State(entry), State(entry))).collect();
    let mut seen = HashSet::new();
    while let Some((small, large)) = pending.pop() {
        if !seen.insert((small, large)) {
            continue;
        }
        for (ours, theirs) in lr1.actions[small].iter().zip(&canonical.actions[large]) {
            match (*ours, *theirs) {
                (Some(Action::Shift(ours)), Some(Action::Shift(theirs))) => pending.push((ours, theirs)),
                (Some(Action::Reduce(_)), None) => {}
                _ => assert_eq!(ours, theirs, "{}", context()),
            }
        }
        for symbol in canonical.automaton.core(large).predicted.iter().map(|&rule| Symbol::Rule(rule)) {
            pending.extend(lr1.automaton.target(small, symbol).zip(canonical.automaton.target(large, symbol)));
        }
    }
    lr1.actions.len() > lalr.actions.len()
}

#[test]
fn lr1_decides_as_canonical_does_on_random_grammars() {
    let split = seeds(1_000).filter(|random| assert_lr1_is_canonical(&grammars::plain(&mut random.clone()))).count();
    assert!(split > scaled(20), "only {split} grammars needed more than LALR");
}

#[test]
fn lr1_decides_as_canonical_does_under_random_precedences() {
    let grammars = seeds(3_000).map(|mut random| grammars::with_precedences(&mut random));
    let split = grammars.filter(assert_lr1_is_canonical).count();
    assert!(split > scaled(100), "only {split} grammars needed more than LALR");
}

/// Denny and Malloy's first example, on which LALR and Pager's method lose the sentence `b a a b`.
#[test]
fn lr1_splits_a_state_where_precedence_would_settle_it_wrongly() {
    assert!(assert_lr1_is_canonical(&textbook::read("left a; S: a A a | b A b; A: a | a a")));
}

#[test]
fn lookahead_from_a_shift_that_precedence_removed_makes_no_conflict() {
    let rules = "S: b %prec P | S c C c | c; A: ε %prec P | c C; B: ε %prec P | A b A C %prec P; C: b | B A %prec P";
    let grammar = textbook::read(&format!("left c; left b P; {rules}"));
    assert_lr1_is_canonical(&grammar);
    assert!(lr_table(&grammar, Method::Lr1).conflicts.is_empty());
}

#[test]
fn lr1_has_lalrs_states_wherever_lalr_has_no_conflict() {
    for mut random in seeds(1_000) {
        let grammar = grammars::plain(&mut random);
        let lalr = lr_table(&grammar, Method::Lalr);
        if lalr.conflicts.is_empty() {
            assert_eq!(lr_table(&grammar, Method::Lr1).actions, lalr.actions, "{}", source::declarations(&grammar));
        }
    }
}

#[test]
#[ignore = "needs the outside grammars"]
fn lr1_decides_as_canonical_does_on_real_grammars() {
    assert!(!assert_lr1_is_canonical(&yacc::read(&yacc::text("jq"))));
    assert!(assert_lr1_is_canonical(&yacc::read(&yacc::text("awk"))));
}
