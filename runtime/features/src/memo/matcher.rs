//! The table of failures, and a scan that consults it.

use alloc::vec::Vec;

use gramlet_core::lexer::{Automaton, Judge, Point, Scan};

/// The table has a row for one offset in so many.
const STRIDE: usize = 64;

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
pub(super) struct Matcher {
    /// For each stride, the failures at its first character.
    failures: Vec<Vec<Failure>>,
    tails: Vec<Tail>,
}

impl Matcher {
    /// From this offset on, a scan that knows nothing of the failures wastes no time.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.failures.len() * STRIDE
    }

    /// As [`Automaton::longest`].
    pub fn longest(&mut self, automaton: Automaton, bytes: &[u8], start: Point, judge: &mut impl Judge) -> Scan {
        let mut recalling = Recalling { matcher: self, judge, start: start.at, has_match: false, known: None };
        let mut scan = automaton.longest(bytes, start, &mut recalling);
        let Recalling { has_match, known, .. } = recalling;
        let ended = Point { state: automaton.at_end(scan.last.state), at: scan.last.at };
        if let Some(tail) = known {
            scan.last = self.tails[tail].last;
        }

        // A scan that passes through no cycle is no longer than the automaton, however long the text.
        let best = scan.best.unwrap_or(start);
        if ended.at - best.at <= (2 * STRIDE).max(automaton.0.states()) {
            return scan;
        }
        // With no match at all, what was scanned becomes one invalid token, so none of it is scanned again.
        let matches_at_end = ended.at == bytes.len() && automaton.matches(ended.state);
        if has_match || matches_at_end {
            let mut refused = self.remember(automaton, &bytes[..ended.at], best, known);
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

/// Another judge, who also gives up where a scan is known to fail.
struct Recalling<'a, J> {
    matcher: &'a Matcher,
    judge: &'a mut J,
    /// The offset at which the scan began.
    start: usize,
    /// Whether anything has matched, even if it was refused.
    has_match: bool,
    /// The tail that the scan has joined.
    known: Option<usize>,
}

impl<J: Judge> Judge for Recalling<'_, J> {
    #[inline(always)]
    fn accepts(&mut self, point: Point) -> bool {
        self.has_match = true;
        self.judge.accepts(point)
    }

    #[inline(always)]
    fn gives_up(&mut self, last: Point, next: Point) -> bool {
        // Near its start, what a judge accepts may depend on where that is.
        if next.at / STRIDE != last.at / STRIDE && next.at - self.start > STRIDE {
            self.known = self.matcher.recall(next, self.judge);
        }
        self.known.is_some()
    }
}
