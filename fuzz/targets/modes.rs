//! Random grammars with comments, long strings and modes. The first byte picks a grammar, and the rest is its text.
//!
//! `UnexpectedEnd` is held to an oracle, and `tree`, `expected` and `trace` to one another.
#![no_main]

use std::cell::RefCell;

use gramlet_analysis::Algorithm;
use gramlet_tests::invariants;
use gramlet_tests::modal::{Case, PIECES};
use gramlet_tests::random::Random;

thread_local! {
    static CASES: RefCell<Vec<Case>> = {
        // Ordered choice is left out, since Earley is no oracle for it.
        let case = |seed: usize| Case::new(&mut Random::new(seed as u64), Algorithm::ALL[seed % 7]);
        RefCell::new((0..).filter_map(case).take(64).collect())
    };
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&grammar, rest)) = input.split_first() else { return };
    let text: String = rest.iter().map(|&byte| PIECES[usize::from(byte) % PIECES.len()]).collect();
    CASES.with_borrow_mut(|cases| {
        let case = &mut cases[usize::from(grammar) % 64];
        case.check(&text);
        invariants::check_syntax(case.syntax, text.as_str());
    });
});
