//! The Lua example on real files, with Lua's own compiler as the oracle.

use std::process::Command;

use gramlet_examples::common::arena::Arena;
use gramlet_examples::common::mistakes::Mistake;
use gramlet_examples::lua::Lua;
use gramlet_examples::lua::corpus::{self, MUTANTS};

use crate::lua::LITERALS;
use crate::run::{example, finish};

/// How luac words the checks that no grammar makes.
const NOT_GRAMMAR: [&str; 8] = [
    "break outside loop",
    "no visible label",
    "already defined on line",
    "jumps into the scope",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const",
    "multiple to-be-closed",
];

/// Whether luac finds the text grammatical. `None` if another check stopped it before it could say.
fn luac_accepts(text: &[u8]) -> Option<bool> {
    // The space keeps luac from skipping a first line that begins with `#`.
    let outcome = finish(Command::new("luac5.4").args(["-p", "-"]), [b" ", text].concat());
    assert!(matches!(outcome.status, Some(0 | 1)), "{outcome:?}");
    (!NOT_GRAMMAR.iter().any(|words| outcome.err.contains(words))).then_some(outcome.status == Some(0))
}

#[test]
#[ignore = "needs examples/lua/fetch-corpus"]
fn the_corpus_is_accepted() {
    let files = corpus::files().unwrap();
    assert!(files.len() >= 750);
    assert_eq!(finish(example("lua").args(files.iter().map(|file| &file.path)), "").printed(), "");
}

#[test]
#[ignore = "needs examples/lua/fetch-corpus and lua5.4"]
fn mutants_get_luacs_verdict() {
    let files = corpus::files().unwrap();
    let judged =
        corpus::mutants(&files, Mistake::Token).filter_map(|mutant| Some((luac_accepts(&mutant.text)?, mutant)));
    let mut valid = 0;
    for (verdict, mutant) in judged.take(MUTANTS) {
        let error = Lua::parse(&mutant.text, &Arena::default()).err();
        assert_eq!(error.is_none(), verdict, "{} at byte {}: {error:?}", mutant.original.path.display(), mutant.offset);
        valid += usize::from(verdict);
    }
    assert!((50..MUTANTS / 2).contains(&valid), "{valid} mutants are valid, so one verdict is hardly tested");
}

#[test]
#[ignore = "needs examples/lua/fetch-corpus"]
fn one_mistake_mostly_gives_one_error() {
    let files = corpus::files().unwrap();
    let repair = corpus::recovery(&files, Mistake::Token);
    let panic = corpus::panic_mode(&files, Mistake::Token);
    println!("recover: {repair:.2?}\npanic mode alone: {panic:.2?}");
    assert!(repair.single >= 97.0 && repair.mean_errors <= 1.3 && repair.repaired >= 98.0);
    assert!(repair.single > panic.single && repair.mean_errors < panic.mean_errors);
    assert!(corpus::recovery(&files, Mistake::Spelling).single >= 90.0);
}

#[test]
#[ignore = "needs lua5.4"]
fn luac_accepts_generated_sentences() {
    // A random `goto` has no label, so many sentences get no verdict; the longer they are, the more so.
    for size in [5, 15, 40, 100] {
        let mut accepted = 0;
        for seed in 0..300 {
            let text = Lua::SYNTAX.generate(seed, size).unwrap();
            let verdict = luac_accepts(text.as_ref());
            assert_ne!(verdict, Some(false), "{text:?}");
            accepted += usize::from(verdict.is_some());
        }
        assert!(accepted >= 30, "only {accepted} sentences of {size} tokens got a verdict");
    }
}

#[test]
#[ignore = "needs lua5.4"]
fn lua_confirms_the_values_of_literals() {
    // A printed value is Lua too, in the plainest of its forms.
    for (literal, value) in LITERALS {
        let program = format!("local a, b = {literal}, {value} print(a == b and tostring(a) == tostring(b))");
        assert_eq!(finish(Command::new("lua5.4").arg("-"), program).printed(), "true\n", "{literal}");
    }
}
