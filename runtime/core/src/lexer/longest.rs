//! The longest match: run the automaton until it is stuck, and go back to the last state that matched.

use gramlet_tables::Lexer;

use super::automaton::{Automaton, Point};

/// How a scan went.
#[derive(Clone, Copy)]
pub struct Scan {
    pub start: Point,
    /// The point at which the longest match was found. See [`Automaton::found`].
    pub best: Option<Point>,
    /// The last point at which the automaton was alive.
    pub last: Point,
}

/// Has a say in a scan, for a layer.
pub trait Judge {
    /// Whether what matches at a point counts.
    fn accepts(&mut self, point: Point) -> bool;

    /// After a step that has found no match that counts: whether it knows that no later step will.
    #[inline(always)]
    fn gives_up(&mut self, _last: Point, _next: Point) -> bool {
        false
    }
}

/// Accepts every match.
impl Judge for () {
    #[inline(always)]
    fn accepts(&mut self, _: Point) -> bool {
        true
    }
}

impl Automaton {
    #[inline]
    pub fn longest(self, bytes: &[u8], start: Point, judge: &mut impl Judge) -> Scan {
        let mut scan = Scan { start, best: None, last: start };
        while scan.last.at < bytes.len() {
            let (last, next) = (scan.last, self.step_inline(bytes, scan.last));
            if next.state == Lexer::DEAD {
                return scan;
            }
            scan.last = next;
            if self.0.matched(next.state).is_some() && judge.accepts(next) {
                scan.best = Some(next);
            } else if judge.gives_up(last, next) {
                break;
            }
        }

        // A pattern may look at what follows it, so the end of the text can make a match.
        let ended = Point { state: self.at_end(scan.last.state), ..scan.last };
        if ended.at == bytes.len()
            && ended.state != scan.last.state
            && self.matches(ended.state)
            && judge.accepts(ended)
        {
            scan.best = Some(ended);
        }
        scan
    }
}
