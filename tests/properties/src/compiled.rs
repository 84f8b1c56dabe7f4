//! Random grammars through the real macro: their values, spans and errors against Earley on a textbook desugaring.

use std::fmt;

use gramlet::{Error, Recovered, Syntax};
use gramlet_tests::earley::{self, Verdict};
use gramlet_tests::random::Random;
use gramlet_tests::reading::Reading;
use gramlet_tests::sugar::{Lists, Plain, Sugared};
use gramlet_tests::texts;

use crate::recovery::damaged;

/// What an action has bound.
#[derive(PartialEq)]
pub struct Shown(pub String);

impl fmt::Debug for Shown {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

struct Case {
    seed: u64,
    source: &'static str,
    parse: fn(&str) -> Result<Shown, Error>,
    recover: fn(&str) -> Recovered<Shown>,
    syntax: Syntax,
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

fn cases() -> impl Iterator<Item = (&'static Case, Plain, Random)> {
    CASES.iter().map(|case| {
        let mut random = Random::new(case.seed);
        (case, Plain::new(&Sugared::any(&mut random), Lists::Left), random)
    })
}

#[test]
fn values_spans_and_errors_are_those_of_the_grammar_as_written() {
    for (case, plain, mut random) in cases() {
        for tokens in texts::samples(&plain.grammar, &mut random, 60) {
            let text = format!(" {} ", texts::spell(&plain.grammar, &tokens));
            let known = match earley::judge(&plain.grammar, &tokens) {
                Verdict::Unique(productions) => Ok(Shown(plain.value(&text, &productions))),
                verdict => Err(Reading::of_verdict(&plain.grammar, verdict)),
            };
            assert_eq!(
                (case.parse)(&text).map_err(|it| Reading::of_error(&it, &text)),
                known,
                "`{text}` in {}",
                case.source
            );
        }
    }
}

/// `parse` takes the fast loop, `recover` the driver with the quick scan, and `tree` the driver alone.
#[test]
fn the_fast_loop_and_the_driver_agree() {
    for (case, plain, mut random) in cases() {
        for text in damaged(&plain.grammar, &mut random, 30) {
            let Recovered { value, errors, .. } = (case.recover)(&text);
            let context = format!("`{text}` in {}", case.source);
            assert_eq!(errors, case.syntax.tree(&text).errors(), "{context}");
            assert!(value.is_some() || case.source.contains("error"), "{context}");
            match (case.parse)(&text) {
                Ok(parsed) => assert_eq!((value, errors), (Some(parsed), Vec::new()), "{context}"),
                Err(error) => assert_eq!(errors.first(), Some(&error), "{context}"),
            }
        }
    }
}

#[test]
fn generated_sentences_are_parsed() {
    for case in CASES {
        let sentences: Vec<_> = (0..5).filter_map(|seed| case.syntax.generate(seed, 20)).collect();
        assert!(sentences.len() == 5 || case.source.contains("error"), "{}", case.source);
        sentences.iter().for_each(|text| assert!((case.parse)(text).is_ok(), "`{text}` in {}", case.source));
    }
}
