//! The longest match, in linear time.
//!
//! A scan can run far past its last match, as after a `/*` that is never closed, and the next scans could each do so
//! again. Reps ("Maximal-munch tokenization in linear time") tabulates the states and offsets that have failed. Here a
//! failed scan is kept as a *doomed thread* that runs beside later ones, and a scan that joins it stops. Threads merge,
//! so there are never more than the automaton has states.

use alloc::vec::Vec;

use super::{DEAD, Lexer};

/// A scan that overshoots by less than this is cheaper to repeat than to remember.
const SHORT_OVERSHOOT: usize = 32;

/// A state of the automaton, and the offset at which it was reached.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub state: usize,
    pub at: usize,
}

#[derive(Default)]
pub(super) struct Matcher {
    /// The states from which, at `doomed_at`, nothing more will match.
    doomed: Vec<usize>,
    doomed_at: usize,
}

impl Matcher {
    /// Whether a scan that knows nothing of the doomed threads wastes no time.
    #[inline(always)]
    pub fn is_clear(&self) -> bool {
        self.doomed.is_empty()
    }

    /// The end of the longest match, or if there is none the point at which the automaton stuck.
    pub fn longest(&mut self, lexer: &Lexer, bytes: &[u8], from: Point) -> Result<Point, Point> {
        self.catch_up(lexer, bytes, from.at);
        let mut rivals: Vec<usize> = self.doomed.clone();
        let (mut point, mut best): (Point, Option<Point>) = (from, None);
        while point.at < bytes.len() {
            let (class, length): (usize, usize) = lexer.class(&bytes[point.at..]);
            let state: usize = lexer.moves.get(point.state, class);
            if state == DEAD {
                break;
            }
            point = Point { state, at: point.at + length };
            if lexer.matches.get(state) != 0 {
                best = Some(point);
            }
            if !rivals.is_empty() {
                step(lexer, &mut rivals, class);
                // With no match to fall back to, all that is scanned becomes one invalid token, so nothing is wasted.
                if best.is_some() && rivals.contains(&state) {
                    break;
                }
            }
        }
        let best: Point = best.ok_or(point)?;
        if point.at - best.at >= SHORT_OVERSHOOT {
            self.catch_up(lexer, bytes, best.at);
            self.doomed.push(best.state);
            self.doomed_at = best.at;
        }
        Ok(best)
    }

    fn catch_up(&mut self, lexer: &Lexer, bytes: &[u8], to: usize) {
        while !self.doomed.is_empty() && self.doomed_at < to {
            let (class, length): (usize, usize) = lexer.class(&bytes[self.doomed_at..]);
            step(lexer, &mut self.doomed, class);
            self.doomed_at += length;
        }
    }
}

/// Moves the threads over one character, and drops those that die or merge.
fn step(lexer: &Lexer, threads: &mut Vec<usize>, class: usize) {
    let mut kept: usize = 0;
    for thread in 0..threads.len() {
        let state: usize = lexer.moves.get(threads[thread], class);
        if state != DEAD && !threads[..kept].contains(&state) {
            threads[kept] = state;
            kept += 1;
        }
    }
    threads.truncate(kept);
}
