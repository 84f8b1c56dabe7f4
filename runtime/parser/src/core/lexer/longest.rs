//! The longest match, in linear time.
//!
//! A scan can run far past its last match, as after a `/*` that is never closed, and the next scans could each do so
//! again. Reps ("Maximal-munch tokenization in linear time") tabulates each state and offset from which nothing more
//! matched, and stops any later scan that comes to one. Here only every 64th offset has a row in that table.
//!
//! Where tokens depend on the parser, a scan may also pass over matches that its judge refuses. They are noted beside
//! the failure, which then holds only for a judge that refuses them too.

use alloc::vec::Vec;

use gramlet_tables::Lexer;

use super::automaton::{Automaton, Point};

const STRIDE: usize = 64;

/// Says whether what matches at a point counts. Beyond a stride from the token's start, that must not depend on where
/// the start is.
pub trait Judge {
    fn accepts(&mut self, point: Point) -> bool;
}

/// Accepts every match.
impl Judge for () {
    #[inline(always)]
    fn accepts(&mut self, _: Point) -> bool {
        true
    }
}

/// How a scan ended.
#[derive(Clone, Copy)]
pub struct Scan {
    /// The point at which the longest match was found. See [`Automaton::found`].
    pub best: Option<Point>,
    /// The last point at which the automaton was alive.
    pub last: Point,
}

/// A state from which nothing more matches, and the index of the tail that it is part of.
#[derive(Clone, Copy)]
struct Failure {
    state: usize,
    tail: usize,
}

/// The part of a scan that came after its last match.
struct Tail {
    last: Point,
    /// The last point of each state whose match was refused.
    refused: Vec<Point>,
}

/// Remembers the failures of the scans of one text.
#[derive(Default)]
pub struct Matcher {
    /// For each stride, the failures at its first character.
    failures: Vec<Vec<Failure>>,
    tails: Vec<Tail>,
}

impl Matcher {
    /// From this offset on, a scan that knows nothing of the failures wastes no time.
    #[inline]
    pub(super) fn horizon(&self) -> usize {
        self.failures.len() * STRIDE
    }

    pub fn longest(&mut self, automaton: Automaton, bytes: &[u8], from: Point, judge: &mut impl Judge) -> Scan {
        let mut scan = Scan { best: None, last: from };
        let mut known = None;
        // With no match at all, what is scanned becomes one invalid token, so nothing is wasted.
        let mut has_match = false;
        while scan.last.at < bytes.len() && known.is_none() {
            let next = automaton.step_inline(bytes, scan.last);
            if next.state == Lexer::DEAD {
                break;
            }
            let matches = automaton.0.matched(next.state).is_some();
            has_match |= matches;
            if matches && judge.accepts(next) {
                scan.best = Some(next);
            } else if next.at / STRIDE != scan.last.at / STRIDE && next.at - from.at > STRIDE {
                known = self.recall(next, judge);
            }
            scan.last = next;
        }
        let scanned = scan.last.at;

        // The end of the text settles the look-aheads that are pending.
        let ended = Point { state: automaton.at_end(scan.last.state), at: scanned };
        let matches_at_end = scanned == bytes.len() && automaton.matches(ended.state);
        if matches_at_end && ended.state != scan.last.state && judge.accepts(ended) {
            scan.best = Some(ended);
        }
        if let Some(tail) = known {
            scan.last = self.tails[tail].last;
        }

        // A scan that passes through no cycle is no longer than the automaton, however long the text.
        let best = scan.best.unwrap_or(from);
        if (has_match || matches_at_end) && scanned - best.at > (2 * STRIDE).max(automaton.0.states()) {
            let mut refused = self.remember(automaton, &bytes[..scanned], best, known);
            if matches_at_end {
                refused.push(ended);
            }
            self.tails.push(Tail { last: scan.last, refused });
        }
        scan
    }

    /// The tail that a scan from this point is known to repeat.
    fn recall(&self, point: Point, judge: &mut dyn Judge) -> Option<usize> {
        let mut tails =
            self.failures.get(point.at / STRIDE)?.iter().filter(|it| it.state == point.state).map(|it| it.tail);
        tails.find(|&tail| self.tails[tail].refused.iter().all(|&later| later.at <= point.at || !judge.accepts(later)))
    }

    /// Notes the failures from a point to the end of `bytes`, where the scan ended or else joined a `known` tail. They
    /// are part of the tail that is added next, and this gives the matches that were refused in it.
    #[cold]
    fn remember(&mut self, automaton: Automaton, bytes: &[u8], mut point: Point, known: Option<usize>) -> Vec<Point> {
        self.failures.resize_with(self.failures.len().max(bytes.len() / STRIDE + 1), Vec::new);
        let mut refused = known.map_or_else(Vec::new, |tail| self.tails[tail].refused.clone());
        while point.at < bytes.len() {
            let next = automaton.step(bytes, point);
            if next.at / STRIDE != point.at / STRIDE {
                self.failures[next.at / STRIDE].push(Failure { state: next.state, tail: self.tails.len() });
            }
            if automaton.matches(next.state) {
                match refused.iter_mut().find(|it| it.state == next.state) {
                    Some(earlier) => earlier.at = earlier.at.max(next.at),
                    None => refused.push(next),
                }
            }
            point = next;
        }
        refused
    }
}
