//! `#[no_hints]` takes the hint off a message and changes nothing else, whatever other features a grammar has.

use gramlet::{Error, Syntax};
use gramlet_analysis::Algorithm;
use gramlet_tests::overlapping::Overlapping;
use gramlet_tests::random::{scaled, seeds};
use gramlet_tests::{blocks, grammars, load, modal, source, texts};

use crate::recovery::damaged;
use crate::{indentation, table_algorithms};

/// Compares a grammar with and without its hints on some texts, and counts the hints that were left out.
///
/// The language is put between brackets, and every other text lacks its closer, so that there is something to hint at.
fn compare(source: &str, texts: impl IntoIterator<Item = String>) -> usize {
    let start = source.split_once("pub rule ").unwrap().1.split(' ').next().unwrap();
    let source = &source.replacen("pub rule ", &format!(r#"pub rule all {{ "[" {start} "]" }} rule "#), 1);
    let texts = texts.into_iter().zip(["]", ""].iter().cycle()).map(|(text, closer)| format!("[{text}{closer}"));

    let Some(with): Option<Syntax> = load::source(source) else { return 0 };
    let without: Syntax = load::source(&format!("#[no_hints] {source}")).unwrap();
    let facts = |error: &Error| {
        let expected: Vec<_> = error.expected().iter().map(|terminal| terminal.name()).collect();
        (error.kind(), error.span(), expected, error.repair().map(ToString::to_string))
    };

    let mut hints = 0;
    for text in texts {
        let context = format!("{text:?} in {source}");
        let (full, bare) = (with.tree(&text), without.tree(&text));
        assert_eq!(full.to_string(), bare.to_string(), "{context}");
        assert_eq!(full.errors().len(), bare.errors().len(), "{context}");
        for (full, bare) in full.errors().iter().zip(bare.errors()) {
            assert_eq!(facts(full), facts(bare), "{context}");
            let (full, bare) = (full.message(), bare.message());
            let hint = full.strip_prefix(&bare).unwrap_or_else(|| panic!("{bare} does not begin {full}: {context}"));
            assert!(hint.is_empty() || hint.starts_with(" (") && hint.ends_with(')'), "{hint}: {context}");
            hints += usize::from(!hint.is_empty());
        }
    }
    hints
}

#[test]
fn under_every_algorithm_and_with_error_alternatives() {
    let mut hints = 0;
    for mut random in seeds(400) {
        let grammar = random.pick(&[grammars::mixfix, grammars::catching])(&mut random);
        let algorithm = random.pick(&Algorithm::ALL).name();
        let source = format!("#[algorithm({algorithm})] grammar G; {}", source::declarations(&grammar));
        hints += compare(&source, damaged(&grammar, &mut random, 8));
    }
    assert!(hints > scaled(100), "{hints}");
}

#[test]
fn with_contextual_tokens_and_lookahead() {
    let mut hints = 0;
    for mut random in seeds(400) {
        let overlapping = Overlapping::any(&mut random);
        let source = overlapping.source(*random.pick(&table_algorithms()));
        hints += compare(&source, overlapping.texts(&mut random, 8));
    }
    assert!(hints > scaled(100), "{hints}");
}

#[test]
fn with_modes() {
    let mut hints = 0;
    for mut random in seeds(400) {
        let algorithm = *random.pick(&table_algorithms());
        let Some(case) = modal::Case::new(&mut random, algorithm) else { continue };
        hints += compare(&case.source, (0..8).map(|_| case.text(&mut random)));
    }
    assert!(hints > scaled(100), "{hints}");
}

#[test]
fn with_indentation() {
    let mut hints = 0;
    for mut random in seeds(400) {
        let algorithm = *random.pick(&table_algorithms());
        let Some(case) = blocks::Case::new(&mut random, algorithm) else { continue };
        let samples = texts::samples(&case.grammar, &mut random, 8);
        hints += compare(&case.source, samples.iter().map(|tokens| indentation::spell(&case.grammar, tokens)));
    }
    assert!(hints > scaled(100), "{hints}");
}
