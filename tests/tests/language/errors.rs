//! `gramlet::Error`: its kinds, places and expected sets.

use gramlet::{Error, ErrorKind, grammar};

use crate::{failure, names};

grammar! {
    grammar Names;
    skip r"\s+";
    token ID = r"\pL+";
    pub rule all { ID* }
}

#[test]
fn trailing_tokens_are_an_error() {
    under! {
        [ll1, lr0, slr, lr1, backtrack]
        { grammar Nest; pub rule s { "k", "(" s ")" } }
        assert_eq!(failure(Nest::parse("k)")), (ErrorKind::UnexpectedToken, 1..2));
        assert_eq!(names(Nest::parse("k)").unwrap_err().expected()), "$");
    }
}

#[test]
fn the_expected_set_is_exact_under_every_algorithm() {
    under! {
        [ll1, rewrite, lr0, slr, lalr, lr1, canonical, backtrack]
        {
            grammar Exact;
            skip r" +";
            token ID = r"[a-z]+";
            pub rule s { w ";", "[" w "]" }
            rule w { ID }
        }
        assert_eq!(names(Exact::parse("x").unwrap_err().expected()), ";");
        assert_eq!(names(Exact::parse("x ]").unwrap_err().expected()), ";");
        assert_eq!(names(Exact::parse("[ x ?").unwrap_err().expected()), "]");
        assert_eq!(failure(Exact::parse("[ x   ")), (ErrorKind::UnexpectedEnd, 3..3));
        assert_eq!(names(&Exact::SYNTAX.expected("").unwrap()), "ID [");
        assert_eq!(names(&Exact::SYNTAX.expected("[x] ").unwrap()), "$");
        assert_eq!(failure(Exact::SYNTAX.expected("x ] ")), (ErrorKind::UnexpectedToken, 2..3));
    }
}

#[test]
fn every_kind_of_line_break_ends_a_line_and_columns_count_characters() {
    let place = |text| Names::parse(text).map_err(|error| (error.line(), error.column())).unwrap_err();
    assert_eq!(place("a\r\nb\r\n?"), (3, 1));
    assert_eq!(place("a\rb\n\r\n\r c ?"), (5, 4));
    assert_eq!(place("été\t変数 ?"), (1, 8));
}

#[test]
fn an_error_is_one_pointer_that_owns_its_data() {
    fn detached<T: std::error::Error + Send + Sync + 'static>(error: T) -> String {
        std::thread::spawn(move || format!("{error:#}")).join().unwrap()
    }
    let error = Names::parse(&String::from("some words 1")).unwrap_err();
    assert!(detached(error).contains("some words 1"));
    assert_eq!([size_of::<Error>(), size_of::<Result<(), Error<[u8; 100]>>>()], [size_of::<usize>(); 2]);
}

#[test]
fn errors_are_equal_if_their_kinds_spans_and_messages_are() {
    assert_eq!(Names::parse("ab 1"), Names::parse("c\n 1 d"));
    assert_ne!(Names::parse("ab 1"), Names::parse("abc 1"));
    assert_ne!(Names::parse("ab 1"), Names::parse("ab 2"));
}

#[test]
fn a_terminal_has_a_name_a_literal_and_words_for_people() {
    grammar! {
        grammar Kinds;
        token ID = r"[a-z]+";
        #[label("a number")] token NUM = r"[0-9]+";
        pub rule any { ("+" | ID | NUM)? }
    }
    let expected = Kinds::SYNTAX.expected("").unwrap();
    let mut found: Vec<_> = expected.iter().map(|it| (it.name(), it.literal(), it.to_string())).collect();
    found.sort();
    let known =
        [("\"+\"", Some("+"), "`+`"), ("$", None, "end of input"), ("ID", None, "ID"), ("NUM", None, "a number")];
    assert_eq!(found, known.map(|(name, literal, words)| (name, literal, words.to_owned())));
}

#[test]
fn under_backtracking_the_error_is_at_the_farthest_failure() {
    grammar! {
        #[algorithm(backtrack)]
        grammar Far;
        pub rule s { "a" "b" "c" "d", "a" "b" "c" "e", "a" "f", "a" }
    }
    assert_eq!(failure(Far::parse("abcf")), (ErrorKind::UnexpectedToken, 3..4));
    assert_eq!(names(Far::parse("abcf").unwrap_err().expected()), "d e");
    assert_eq!(names(Far::parse("ad").unwrap_err().expected()), "$ b f");
}
