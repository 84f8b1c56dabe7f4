//! The longest match, in linear time.
//!
//! A scan can run far past its last match, as after a `/*` that is never closed, and the next scans could each do so
//! again. Reps ("Maximal-munch tokenization in linear time") tabulates each state and offset from which nothing more
//! matched, and stops any later scan that comes to one. Here only every 64th offset has a row in that table.

use alloc::vec::Vec;

use gramlet_tables::Lexer;

use super::automaton::{Automaton, Point};

const STRIDE: usize = 64;

/// How a scan ended.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    /// The end of the longest match.
    pub best: Option<Point>,
    /// The last point at which the automaton was alive.
    pub last: Point,
}

/// A state from which nothing more matches, and how the scan that found that out ended.
#[derive(Clone, Copy)]
struct Failure {
    state: usize,
    last: Point,
}

#[derive(Default)]
pub(super) struct Matcher {
    /// For each stride, the failures at its first character.
    failures: Vec<Vec<Failure>>,
}

impl Matcher {
    /// Whether a scan from here that knows nothing of the failures wastes no time.
    #[inline(always)]
    pub fn is_clear(&self, at: usize) -> bool {
        at / STRIDE >= self.failures.len()
    }

    pub fn longest(&mut self, automaton: Automaton, bytes: &[u8], from: Point) -> Scan {
        let mut scan = Scan { best: None, last: from };
        let mut known = None;
        while scan.last.at < bytes.len() && known.is_none() {
            let next = automaton.step(bytes, scan.last);
            if next.state == Lexer::DEAD {
                break;
            }
            if automaton.0.matched(next.state).is_some() {
                scan.best = Some(next);
            } else if next.at / STRIDE != scan.last.at / STRIDE && scan.best.is_some() {
                // With no match to fall back to, all that is scanned becomes one invalid token, so nothing is wasted.
                known = self.recall(next);
            }
            scan.last = next;
        }
        let scanned = scan.last.at;
        scan.last = known.unwrap_or(scan.last);
        // A scan that passes through no cycle is no longer than the automaton, however long the text.
        if let Some(best) = scan.best.filter(|best| scan.last.at - best.at > STRIDE.max(automaton.0.states())) {
            self.remember(automaton, &bytes[..scanned], best, scan.last);
        }
        scan
    }

    fn recall(&self, point: Point) -> Option<Point> {
        let row = self.failures.get(point.at / STRIDE)?;
        row.iter().find(|failure| failure.state == point.state).map(|failure| failure.last)
    }

    #[cold]
    fn remember(&mut self, automaton: Automaton, bytes: &[u8], mut point: Point, last: Point) {
        self.failures.resize_with(self.failures.len().max(bytes.len() / STRIDE + 1), Vec::new);
        while point.at < bytes.len() {
            let next = automaton.step(bytes, point);
            if next.at / STRIDE != point.at / STRIDE && self.recall(next).is_none() {
                self.failures[next.at / STRIDE].push(Failure { state: next.state, last });
            }
            point = next;
        }
    }
}
