//! Times jobs against each other.
//!
//! A machine's speed drifts, so the jobs take turns, in a new order each round. Noise only ever adds time, so each
//! job is given its best round.

use std::hint::black_box;
use std::time::Instant;

use fastrand::Rng;

/// The seconds that `work` takes. What it returns is dropped after the clock has stopped.
pub fn time<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _value = black_box(work());
    start.elapsed().as_secs_f64()
}

/// The best time of each contestant. `turn` gives the seconds that one of them takes.
pub fn race<C>(rounds: usize, contestants: &[C], mut turn: impl FnMut(&C) -> f64) -> Vec<f64> {
    let mut rng = Rng::with_seed(0);
    let mut best = vec![f64::INFINITY; contestants.len()];
    let mut order: Vec<usize> = (0..contestants.len()).collect();
    for _ in 0..rounds {
        rng.shuffle(&mut order);
        for &place in &order {
            best[place] = best[place].min(turn(&contestants[place]));
        }
    }
    best
}

/// A [`race`] between a few unlike jobs.
pub fn best<const N: usize>(rounds: usize, jobs: [&dyn Fn() -> f64; N]) -> [f64; N] {
    let times = race(rounds, &jobs, |job| job());
    std::array::from_fn(|place| times[place])
}
