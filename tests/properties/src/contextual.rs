//! Tokens that depend on the parser, against an oracle that picks each by the manual's rule.

use gramlet::{Error, Recovered, Syntax};
use gramlet_tests::overlapping::Overlapping;
use gramlet_tests::random::{Random, scaled, seeds};
use gramlet_tests::{invariants, load};

use crate::table_algorithms;

/// The value of a `#[prefix]` rule, and where it ends.
type Part = ((), usize);

struct Case {
    seed: u64,
    source: &'static str,
    parse: fn(&str) -> Result<(), Error>,
    recover: fn(&str) -> Recovered<()>,
    part: fn(&str, usize) -> Result<Part, Error>,
    syntax: Syntax,
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/overlapping.rs"));

#[test]
fn every_algorithm_gives_the_oracles_tokens_and_errors() {
    let algorithms = table_algorithms();
    let mut valid = vec![0; algorithms.len()];
    for mut random in seeds(400) {
        let overlapping = Overlapping::any(&mut random);
        let texts = overlapping.texts(&mut random, 8);
        for (index, &algorithm) in algorithms.iter().enumerate() {
            if gramlet_analysis::build(&overlapping.grammar, algorithm).is_ok_and(|table| !table.has_conflicts()) {
                let source = overlapping.source(algorithm);
                let Some(syntax) = load::source(&source) else { continue };
                valid[index] += texts.iter().filter(|text| overlapping.check(syntax, text, &source)).count();
            }
        }
    }
    assert!(valid.iter().all(|&count| count > scaled(100)), "{valid:?}");
}

/// The quick scan knows nothing of the parser, and only a compiled grammar has one.
#[test]
fn the_quick_scan_changes_no_token() {
    for case in CASES {
        let mut random = Random::new(case.seed);
        let overlapping = Overlapping::any(&mut random);
        for text in overlapping.texts(&mut random, 100) {
            overlapping.check(case.syntax, &text, case.source);
            invariants::check_all(case.syntax, text.as_str(), &(case.parse)(&text), &(case.recover)(&text));
            let end = (case.part)(&format!("a<{text}"), 2).ok().map(|((), end)| end - 2);
            assert_eq!(end, overlapping.end_of_part(&text), "{text:?} in {}", case.source);
        }
        for sentence in (0..5).filter_map(|seed| case.syntax.generate(seed, 10)) {
            assert!(overlapping.check(case.syntax, &sentence, case.source), "{sentence:?} in {}", case.source);
        }
    }
}
