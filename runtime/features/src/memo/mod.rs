//! The longest match, in linear time.
//!
//! A scan can run far past its last match, as after a `/*` that is never closed, and the next scans could each do so
//! again. Reps ("Maximal-munch tokenization in linear time") tabulates each state and offset from which nothing more
//! matched, and stops any later scan that comes to one. Here only every 64th offset has a row in that table.
//!
//! Where tokens depend on the parser, a scan may also pass over matches that its judge refuses. They are noted beside
//! the failure, which then holds only for a judge that refuses them too.

mod matcher;

use alloc::boxed::Box;
use core::marker::PhantomData;

use gramlet_core::lexer::{Fault, Judge, Layer, Match, Point, Position, Scan, Scanner};
use gramlet_core::question::Ask;

use matcher::Matcher;

/// It makes the scan itself, so it lies directly around the plain layer.
pub struct Memoised<L>(PhantomData<L>);

impl<L: Layer> Layer for Memoised<L> {
    type Inner = L;

    #[inline]
    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        _: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        longest_match(scanner, Top::start(scanner, *position), position, touches)
    }
}

fn longest_match(
    scanner: &mut Scanner<'_>,
    start: Point,
    position: &mut Position,
    touches: bool,
) -> Result<Match, Option<Fault>> {
    let scan = longest(scanner, start, &mut ());
    scanner.advance(position, touches, scan, scanner.winner(scan))
}

/// As [`Automaton::longest`](gramlet_core::lexer::Automaton::longest), on a scanner's text. Beyond 64 bytes from the
/// start, what the judge accepts must not depend on where the start is.
pub fn longest(scanner: &mut Scanner<'_>, start: Point, judge: &mut impl Judge) -> Scan {
    let (automaton, bytes) = (scanner.automaton(), scanner.text.bytes());
    let memo = scanner.memo.get_or_insert_with(|| Box::new(Matcher::default()));
    let matcher: &mut Matcher = memo.downcast_mut().expect("no other layer keeps a memo");
    let scan = matcher.longest(automaton, bytes, start, judge);
    // The quick scan knows nothing of the failures, and would repeat them.
    scanner.quick_from = matcher.horizon();
    scan
}
