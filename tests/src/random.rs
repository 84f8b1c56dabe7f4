//! A seeded source of random numbers (SplitMix64), so that a failing case can be run again.
//!
//! A test tries a *sweep* of seeds, counted from 0, and states the length of its whole sweep. The variable `SEEDS` says
//! how much of that is tried:
//!
//! | `SEEDS` | the sweep |
//! |---|---|
//! | not set | the first eighth, so that `cargo test` is quick |
//! | `1` | the whole, as in `.ci/run` |
//! | `20` | 20 times the whole, to hunt for a rare fault |

use std::ops::{Range, RangeInclusive};

#[derive(Clone, Debug)]
pub struct Random(u64);

/// A whole sweep is this many times as long as a short one.
const SHORTENING: usize = 8;

/// The value of `SEEDS`, or `None` for a short sweep.
fn factor() -> Option<usize> {
    std::env::var("SEEDS").ok().map(|factor| factor.parse().expect("SEEDS is a number"))
}

/// The seeds to try, of which the whole sweep has `count`.
pub fn sweep(count: usize) -> Range<u64> {
    if factor().is_some() { whole_sweep(count) } else { 0..count.div_ceil(SHORTENING) as u64 }
}

/// A sweep that is never cut short: for a test that must meet a rare case, measures a rate, or is ignored anyway.
pub fn whole_sweep(count: usize) -> Range<u64> {
    0..(count * factor().unwrap_or(1)) as u64
}

/// A source for each seed of a [`sweep`].
pub fn seeds(count: usize) -> impl Iterator<Item = Random> {
    sweep(count).map(Random::new)
}

/// How many cases of some kind a [`sweep`] must meet, if the whole one must meet `bound`.
///
/// A short sweep varies more, so it is held to half of its share. That is rounded up, so that a test which meets no
/// such case still fails.
pub fn scaled(bound: usize) -> usize {
    if factor().is_some() { bound } else { bound.div_ceil(2 * SHORTENING) }
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// True in `percent` cases of a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
