//! Random grammars with contextual tokens, `~` and `#[lookahead(3)]`. The first byte picks a grammar, and the rest is its text.
//!
//! The tokens and the first error are held to an oracle, and `tree`, `expected` and `trace` to one another.
#![no_main]

use std::sync::LazyLock;

use gramlet::Syntax;
use gramlet_analysis::Algorithm;
use gramlet_tests::overlapping::Overlapping;
use gramlet_tests::random::Random;
use gramlet_tests::{invariants, load};

const CHARACTERS: [char; 6] = ['a', 'b', '1', '<', ' ', '\n'];

static CASES: LazyLock<Vec<(Overlapping, Syntax, String)>> = LazyLock::new(|| {
    let case = |seed: usize| {
        // Ordered choice has no contextual tokens.
        let algorithm = Algorithm::ALL[seed % 7];
        let overlapping = Overlapping::any(&mut Random::new(seed as u64));
        gramlet_analysis::build(&overlapping.grammar, algorithm).ok().filter(|table| !table.has_conflicts())?;
        let source = overlapping.source(algorithm);
        Some((overlapping, load::source(&source)?, source))
    };
    (0..).filter_map(case).take(64).collect()
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&grammar, rest)) = input.split_first() else { return };
    let text: String = rest.iter().map(|&byte| CHARACTERS[usize::from(byte) % CHARACTERS.len()]).collect();
    let (overlapping, syntax, source) = &CASES[usize::from(grammar) % CASES.len()];
    overlapping.check(*syntax, &text, source);
    invariants::check_syntax(*syntax, text.as_str());
});
