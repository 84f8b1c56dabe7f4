//! `#[tokens]`: parsing what another lexer found.

use std::ops::Range;

use gramlet::{ErrorKind, grammar};

use crate::{failure, names};

/// Neither `Copy` nor `Clone`.
enum Tok<'a> {
    Plus,
    Star,
    Num(i64),
    Name(&'a str),
    Quoted { text: String },
    Unheard,
}

fn lex(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, ()>, Range<usize>)> {
    text.split_whitespace().map(move |word| {
        let token = match word {
            "+" => Ok(Tok::Plus),
            "*" => Ok(Tok::Star),
            "!" => Ok(Tok::Unheard),
            "?" => Err(()),
            _ if word.starts_with('\'') => Ok(Tok::Quoted { text: word[1..].to_owned() }),
            _ => Ok(word.parse().map_or(Tok::Name(word), Tok::Num)),
        };
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        (token, start..start + word.len())
    })
}

#[test]
fn tokens_are_rust_patterns() {
    under! {
        [rewrite, lr1, backtrack]
        {
            #[tokens(Tok<'input>)]
            grammar Sum;
            token "+" = Tok::Plus;
            token "*" = Tok::Star;
            token NUM: i64 = Tok::Num(n) => n;
            token NAME: &'input str = Tok::Name(name) => name;
            token QUOTED: String = Tok::Quoted { text } => text;
            left "+";
            left "*";
            pub rule sum -> i64 {
                l:sum "+" r:sum => l + r,
                l:sum "*" r:sum => l.checked_mul(r).ok_or("overflow")?,
                NUM,
                name:NAME => name.len().try_into()?,
                text:QUOTED => text.parse()?,
            }
        }
        let parse = |text| Sum::parse(text, lex(text));
        assert_eq!(parse("1 + abc * '5"), Ok(16));
        assert_eq!(failure(parse("1 + + 2")), (ErrorKind::UnexpectedToken, 4..5));
        assert_eq!(names(parse("1 + + 2").unwrap_err().expected()), "NAME NUM QUOTED");
        assert_eq!(failure(parse("1 +  ")), (ErrorKind::UnexpectedEnd, 3..3));
        assert_eq!(failure(parse("1 ? 2")), (ErrorKind::InvalidToken, 2..3));
        assert_eq!(failure(parse("1 ! 2")).1, 2..3);
        assert_eq!(failure(parse("1 + 2 * 9223372036854775807")), (ErrorKind::Action, 4..27));
        assert_eq!(parse("1\n+ *").unwrap_err().line(), 2);
    }
}

grammar! {
    #[tokens(Tok<'input>)]
    grammar Words;
    token "+" = Tok::Plus | Tok::Star;
    token "let" = Tok::Name("let");
    token NAME = Tok::Name(_);
    pub rule words -> Vec<&'input str> { "let" sep1<NAME, "+"> }
}

#[test]
fn the_first_pattern_that_fits_wins_and_the_value_is_the_text() {
    let text = "let a + bc * d";
    assert_eq!(Words::parse(text, lex(text).collect::<Vec<_>>()), Ok(vec!["a", "bc", "d"]));
}

#[test]
fn outside_tokens_are_repaired_too() {
    let text = "let a b + c + d + ? e";
    let recovered = Words::recover(text, lex(text));
    assert_eq!(recovered.errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [6, 18]);
    assert_eq!(recovered.value.unwrap().last(), Some(&"e"));
}

#[test]
fn spans_that_do_not_fit_the_text_cause_no_panic() {
    for span in [7..9, 1..2, Range { start: 2, end: 0 }, usize::MAX..usize::MAX] {
        let tokens = || ["let", "x", "y"].map(|name| (Ok::<_, ()>(Tok::Name(name)), span.clone()));
        let error = Words::parse("é", tokens()).unwrap_err();
        assert!(format!("{error:#}").contains("line 1"));
        assert_eq!(Words::recover("é", tokens()).errors.first(), Some(&error));

        grammar! { #[tokens(bool)] grammar Pair; token "[" = true; token "]" = false; pub rule pair { "[" "]" } }
        for tokens in [&[true][..], &[true, true], &[false, true]] {
            assert!(!Pair::recover("é", tokens.iter().map(|&it| (Ok::<_, ()>(it), span.clone()))).errors.is_empty());
        }
    }
}

#[test]
fn the_other_lexers_error_keeps_its_words() {
    use std::num::ParseIntError;

    fn bytes(text: &str) -> impl Iterator<Item = (Result<u8, ParseIntError>, std::ops::Range<usize>)> {
        let starts = [0].into_iter().chain(text.match_indices(' ').map(|(at, _)| at + 1));
        text.split(' ').zip(starts).map(|(word, start)| (word.parse(), start..start + word.len()))
    }
    let words = |word: &str| word.parse::<u8>().unwrap_err().to_string();
    under! {
        [ll1, lr1, backtrack]
        {
            #[tokens(u8, ParseIntError)]
            grammar Small;
            skip ZERO = 0;
            token SMALL: u8 = byte @ 1..=9 => byte;
            pub rule all -> Vec<u8> { SMALL* }
        }
        let error = Small::parse("1 0 300 x", bytes("1 0 300 x")).unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (gramlet::ErrorKind::InvalidToken, 4..7));
        assert_eq!(error.message(), words("300"));
        assert!(error.action_error().unwrap().is::<ParseIntError>());
        assert!(Small::parse("10 x", bytes("10 x")).unwrap_err().action_error().is_none());
    }
    gramlet::grammar! {
        #[tokens(u8, ParseIntError)]
        grammar Typed;
        type Error = ParseIntError;
        token ANY: u8 = byte => byte;
        pub rule all -> Vec<u8> { ANY* }
    }
    let text = "1 x 2 3 4 5 300 6";
    let recovered = Typed::recover(text, bytes(text));
    let causes: Vec<_> = recovered.errors.iter().map(|error| error.action_error().unwrap().to_string()).collect();
    assert_eq!((recovered.value, causes), (Some(vec![1, 2, 3, 4, 5, 6]), vec![words("x"), words("300")]));
}
