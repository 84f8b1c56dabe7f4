//! `#[prefix]` rules of random grammars, against Earley on a textbook desugaring.

use gramlet::{Error, Recovered, Span, Syntax};
use gramlet_tests::earley::{self, Chart, Verdict};
use gramlet_tests::random::{Random, scaled};
use gramlet_tests::sugar::{Lists, Plain, Sugared};
use gramlet_tests::texts;

use crate::compiled::Shown;

/// A value, and where its part ends.
type Part = (Shown, usize);

struct Case {
    seed: u64,
    source: &'static str,
    parse: fn(&str, usize) -> Result<Part, Error>,
    recover: fn(&str, usize) -> Recovered<Part>,
    syntax: Syntax,
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/parts.rs"));

/// What stands before each part. It is no token.
const BEFORE: &str = "12\n";

#[test]
fn a_part_ends_where_the_parser_can_take_no_more() {
    let (mut stopped, mut failed) = (0, 0);
    for case in CASES {
        let mut random = Random::new(case.seed);
        let plain = Plain::new(&Sugared::any(&mut random), Lists::Left);
        let grammar = &plain.grammar;
        let samples = texts::samples(grammar, &mut random, 60);
        for first in &samples {
            let tokens = [first.as_slice(), random.pick::<Vec<_>>(&samples)].concat();
            let taken = &tokens[..Chart::new(grammar, grammar.entries[0], &tokens).position()];
            let part = format!("{BEFORE}{}", texts::spell(grammar, taken));
            let text = format!("{BEFORE}{}{}", texts::spell(grammar, &tokens), random.pick(&["", " ", " ?", "?"]));
            let context = format!("{text:?} in {}", case.source);
            let Recovered { value, errors, .. } = (case.recover)(&text, BEFORE.len());
            match ((case.parse)(&text, BEFORE.len()), earley::judge(grammar, taken)) {
                (Ok(found), Verdict::Unique(productions)) => {
                    // An empty item before the first token stands at the offset.
                    let [at_zero, at_offset] = [0, BEFORE.len()].map(|at| format!("{:?}", Span::from(at..at)));
                    let known = plain.value(&part, &productions).replace(&at_zero, &at_offset);
                    assert_eq!(found, (Shown(known), part.len()), "{context}");
                    assert_eq!((value, errors), (Some(found), Vec::new()), "{context}");
                    assert!(case.syntax.tree(&part[BEFORE.len()..]).errors().is_empty(), "{context}");
                    stopped += usize::from(taken.len() < tokens.len());
                }
                (Err(error), verdict) if !matches!(verdict, Verdict::Unique(_)) => {
                    assert!((part.len()..=part.len() + 1).contains(&error.span().start), "{error} for {context}");
                    assert_eq!((error.line(), errors.first()), (2, Some(&error)), "{context}");
                    assert!(value.is_some() || case.source.contains("error"), "{context}");
                    failed += 1;
                }
                (found, _) => panic!("{found:?} for {context}"),
            }
        }
    }
    assert!(stopped > scaled(50) && failed > scaled(50), "{stopped} and {failed}");
}
