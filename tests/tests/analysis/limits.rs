//! Each limit of the analysis, and shapes that would be slow or deep for a careless algorithm.

use gramlet_analysis::grammar::{Grammar, Rule};
use gramlet_analysis::lexer::{self, Fault, Lexeme};
use gramlet_analysis::matrix;
use gramlet_analysis::{Algorithm, Refusal, Table, build, limits, ll, lr};
use gramlet_tests::random::Random;
use gramlet_tests::textbook::read;

use crate::lexer::lexicon;

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// One production, whose automaton has this many states.
fn row(states: usize) -> Grammar {
    read(&format!("S: {}", "x ".repeat(states - 2)))
}

#[test]
fn an_automaton_may_have_as_many_states_as_the_limit() {
    assert_eq!(lr::build(&row(limits::STATES), lr::Method::Lr1).unwrap().actions.len(), limits::STATES);
    assert!(matches!(lr::build(&row(limits::STATES + 1), lr::Method::Lr0), Err(Refusal::TooManyStates)));
}

#[test]
fn canonical_is_refused_where_lr1_stays_small() {
    let contexts = joined(200, " | ", |it| format!("a{it} L b{it}"));
    let grammar = read(&format!("S: {contexts}; L: {}", "x ".repeat(200)));
    assert!(matches!(lr::build(&grammar, lr::Method::Canonical), Err(Refusal::TooManyStates)));
    assert_eq!(lr::build(&grammar, lr::Method::Lr1).unwrap().actions.len(), 802);
}

#[test]
fn a_rewriting_that_grows_too_large_names_a_rule() {
    // The left-corner transform is quadratic in the size of a family.
    let family = joined(150, "; ", |it| format!("R{it}: R{} x | a{it} R{it}  | b{it}", (it + 1) % 150));
    let grammar = read(&format!("S: {}; {family}", joined(150, " ", |it| format!("R{it}"))));
    for method in [ll::Method::Rewrite, ll::Method::Backtrack] {
        assert!(matches!(ll::build(&grammar, method), Err(Refusal::TooLarge(rule)) if rule != Rule(0)));
    }
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let grammar = read(&(joined(4_000, "; ", |it| format!("R{it}: R{}", it + 1)) + "; R4000: x"));
    let check = move || {
        for algorithm in [Algorithm::Ll(ll::Method::Rewrite), Algorithm::Ll(ll::Method::Backtrack)] {
            let Ok(Table::Ll(table)) = build(&grammar, algorithm) else { panic!("{}", algorithm.name()) };
            assert!(table.pack(&grammar).program.len() > 4_000);
        }
        assert_eq!(lr::build(&grammar, lr::Method::Lr1).unwrap().actions.len(), 4_003);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_pattern_whose_automaton_explodes_is_named() {
    for explosive in ["/[ab]*a[ab]{20}/", "/((x{100}){100}){100}/", "/(x?){3000}x{3000}/"] {
        let faults = lexer::build(&lexicon(["/[0-9]+/", explosive, "while"])).unwrap_err();
        assert_eq!(faults, [Fault::TooLarge(Lexeme(1))], "{explosive}");
    }
}

#[test]
fn a_pattern_that_needs_too_many_classes_is_named() {
    let letters = (0..limits::CHARACTER_CLASSES as u32).filter_map(|it| char::from_u32(0x4E00 + it));
    let spellings = ["/[0-9]+/".to_owned(), format!("/{}/", letters.collect::<String>())];
    assert_eq!(lexer::build(&lexicon(spellings)).unwrap_err(), [Fault::TooLarge(Lexeme(1))]);
}

#[test]
fn counted_repetitions_of_unicode_classes_are_cheap() {
    assert!(lexer::build(&lexicon([r"/\w+:\w{3,}/", "/[0-9a-f]{40}/"])).unwrap().dfa.states.len() < 60);
}

#[test]
fn a_packed_matrix_keeps_every_cell() {
    // Dense; paged; and with more distinct pages than the smallest size can number.
    for (rows, columns, filled) in [(20, 30, 50), (300, 301, 2), (1_101, 1_001, 100)] {
        let mut random = Random::new(1);
        let mut cell = || if random.chance(filled) { random.below(1 << 16) as u16 } else { 0 };
        let plain: Vec<Vec<u16>> = (0..rows).map(|_| (0..columns).map(|_| cell()).collect()).collect();
        let packed = matrix::pack(rows, columns, |row, cells| cells.copy_from_slice(&plain[row]));
        assert!((0..rows).all(|row| (0..columns).all(|column| packed.get(row, column) == plain[row][column].into())));
    }
}
