//! Random grammars with lines and blocks. The first byte picks a grammar, and the rest is its text.
//!
//! The first error is held to an oracle, and `tree`, `expected` and `trace` to one another.
#![no_main]

use std::sync::LazyLock;

use gramlet_analysis::Algorithm;
use gramlet_tests::blocks::Case;
use gramlet_tests::random::Random;

const PIECES: [&str; 16] =
    ["a ", "b ", "c ", "d ", "x ", "y ", "z ", "? ", " ", "\t", "\x0C", "\r", "\n", "\n ", "\n  ", "\n   "];

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    // Ordered choice is left out, since Earley is no oracle for it.
    let case = |seed: usize| Case::new(&mut Random::new(seed as u64), Algorithm::ALL[seed % 7]);
    (0..).filter_map(case).take(64).collect()
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&grammar, rest)) = input.split_first() else { return };
    let text: String = rest.iter().map(|&byte| PIECES[usize::from(byte) % PIECES.len()]).collect();
    CASES[usize::from(grammar) % CASES.len()].check(&text);
});
