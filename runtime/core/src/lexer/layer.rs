//! The seam through which a feature changes how a text is cut into tokens.
//!
//! A layer wraps another, and the innermost is [`Plain`](super::Plain). The macro names the layers that a grammar needs
//! as one type, such as `Outer<Inner<Plain>>`, so a program holds the code of those and of no others. Each function
//! here hands over to the inner layer, unless a layer has something to add.
//!
//! A layer is only a type. What it knows of a place is in that [`Position`], so that it can be forked, and what holds for
//! the whole text is in [`Scanner::memo`].

use gramlet_tables::Tables;

use super::automaton::Point;
use super::fault::{Fault, Rejection, Unfinished};
use super::interface::Request;
use super::position::{Frames, Next, Position};
use super::quick::{Found, Shortcut};
use super::scanner::{Match, Scanner};
use super::unfinished::{OpenScan, Wanted};
use crate::question::Ask;
use crate::token::Token;

/// As [`Layer::lexeme`].
pub type LexemeFn = fn(&mut Scanner<'_>, &mut Position, bool, &dyn Ask) -> Result<Match, Option<Fault>>;

/// `Top` is always the outermost layer. An inner one calls it for a step that those outside it may want to change.
pub trait Layer: 'static {
    type Inner: Layer;

    /// Whether the choice among matches depends on what the parser can take.
    const ASKS: bool = Self::Inner::ASKS;
    /// Whether a position is more than an offset.
    const NESTS: bool = Self::Inner::NESTS;
    /// As [`Lexer::may_end_early`](super::Lexer::may_end_early).
    const MAY_END_EARLY: bool = Self::Inner::MAY_END_EARLY;

    /// Moves a position over any skips and one token.
    #[inline(always)]
    fn read<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        request: Request<'_, impl Shortcut, impl Ask + Copy>,
    ) -> Token {
        Self::Inner::read::<Top>(scanner, position, request)
    }

    /// Checks what the quick scan, which knows of no layer, has found after a position. It may leave it to the tables.
    #[inline(always)]
    fn confirm(
        found: Found,
        bytes: &[u8],
        position: Position,
        request: &Request<'_, impl Shortcut, impl Ask + Copy>,
    ) -> Found {
        Self::Inner::confirm(found, bytes, position, request)
    }

    /// Where the scan for a lexeme at a position begins.
    #[inline]
    fn start(scanner: &Scanner<'_>, position: Position) -> Point {
        Self::Inner::start(scanner, position)
    }

    /// Moves a position, which is not at the end of the text, over one token or skip, or else over text that is none.
    ///
    /// `touches` says that nothing has been skipped since the last token.
    #[inline]
    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        parser: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        Self::Inner::lexeme::<Top>(scanner, position, touches, parser)
    }

    /// The text ends at a position.
    #[inline]
    fn end(scanner: &Scanner<'_>, position: &mut Position) -> Result<(), Fault> {
        Self::Inner::end(scanner, position)
    }

    /// Whether it would be no fault if the text ended at a position.
    #[inline]
    fn could_end(scanner: &Scanner<'_>, position: Position) -> bool {
        Self::Inner::could_end(scanner, position)
    }

    /// As [`Lexer::offer`](super::Lexer::offer).
    #[inline]
    fn offer(scanner: &Scanner<'_>, read: Next, from: Position, parser: &dyn Ask) -> Next {
        Self::Inner::offer(scanner, read, from, parser)
    }

    /// As [`Lexer::enter`](super::Lexer::enter).
    #[inline(always)]
    fn enter(tables: &Tables, frames: &mut Frames, position: &mut Position, token: Token) {
        Self::Inner::enter(tables, frames, position, token);
    }

    /// What the parser would take a match of a terminal for, if anything.
    #[inline]
    fn taken_as(tables: &Tables, takes: impl Fn(usize) -> bool, terminal: usize, touches: bool) -> Option<usize> {
        Self::Inner::taken_as(tables, takes, terminal, touches)
    }

    /// Whether a skip may come next.
    #[inline]
    fn allows_skips(tables: &Tables, takes: impl Fn(usize) -> bool, touches: bool) -> bool {
        Self::Inner::allows_skips(tables, takes, touches)
    }

    /// What more text could make of a scan that the end of the text has cut short, if the parser wants that.
    #[inline]
    fn complete(scanner: &mut Scanner<'_>, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
        Self::Inner::complete(scanner, scan, wanted)
    }

    /// As [`Lexer::diagnose`](super::Lexer::diagnose).
    #[inline]
    fn diagnose<Top: Layer>(scanner: &Scanner<'_>, rejection: &mut Rejection, parser: &dyn Ask) {
        Self::Inner::diagnose::<Top>(scanner, rejection, parser);
    }
}
