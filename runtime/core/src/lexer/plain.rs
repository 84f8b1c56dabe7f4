//! The textbook lexer: the longest match wins, and skips are dropped.

use gramlet_tables::{END, INVALID, Lexer, Tables};

use super::automaton::Point;
use super::fault::{Fault, Rejection, Unfinished};
use super::gaps::{GapKind, Gaps};
use super::interface::Request;
use super::layer::{Layer, LexemeFn};
use super::position::{Frames, Next, Position};
use super::quick::{Found, Shortcut};
use super::scanner::{Match, Scanner};
use super::unfinished::{OpenScan, Wanted, takes_some_token};
use crate::question::Ask;
use crate::text::Span;
use crate::token::Token;

/// The innermost [`Layer`].
pub struct Plain;

impl Layer for Plain {
    type Inner = Self;

    const ASKS: bool = false;
    const NESTS: bool = false;
    const MAY_END_EARLY: bool = false;

    #[inline(always)]
    fn read<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        mut request: Request<'_, impl Shortcut, impl Ask + Copy>,
    ) -> Token {
        let bytes = scanner.quick_text;
        let found = request.shortcut.find(bytes, position.at, position.nesting.mode.into(), request.gaps.reborrow());
        let at = match Top::confirm(found, bytes, *position, &request) {
            Ok(token) => {
                position.at = token.span.end;
                return token;
            }
            Err(at) => at,
        };

        position.at = at;
        let Request { parser, gaps, from, .. } = request;
        let layers = const { &Steps { lexeme: Top::lexeme::<Top>, end: Top::end } };
        // The parser is handed over as a copy, so that the caller's own can stay in registers.
        if Top::NESTS {
            return by_tables(layers, scanner, position, from, &{ parser }, gaps);
        }
        // Without frames the position is only an offset, which should stay in a register too. So it is copied as well.
        let mut copy = Position { at, ..Position::default() };
        let token = by_tables(layers, scanner, &mut copy, from, &{ parser }, gaps);
        position.at = copy.at;
        token
    }

    #[inline(always)]
    fn confirm(found: Found, _: &[u8], _: Position, _: &Request<'_, impl Shortcut, impl Ask + Copy>) -> Found {
        found
    }

    #[inline]
    fn start(_: &Scanner<'_>, position: Position) -> Point {
        Point { state: Lexer::start(position.nesting.mode.into()), at: position.at }
    }

    #[inline]
    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        _: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        longest_match(scanner, Top::start(scanner, *position), position, touches)
    }

    #[inline]
    fn end(_: &Scanner<'_>, _: &mut Position) -> Result<(), Fault> {
        Ok(())
    }

    #[inline]
    fn could_end(_: &Scanner<'_>, _: Position) -> bool {
        true
    }

    #[inline]
    fn offer(_: &Scanner<'_>, read: Next, _: Position, _: &dyn Ask) -> Next {
        read
    }

    #[inline(always)]
    fn enter(_: &Tables, _: &mut Frames, _: &mut Position, _: Token) {}

    fn taken_as(_: &Tables, takes: impl Fn(usize) -> bool, terminal: usize, _: bool) -> Option<usize> {
        takes(terminal).then_some(terminal)
    }

    fn allows_skips(_: &Tables, _: impl Fn(usize) -> bool, _: bool) -> bool {
        true
    }

    #[inline]
    fn complete(scanner: &mut Scanner<'_>, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
        scanner.complete(scan, wanted)
    }

    /// More text helps only if the parser wants a token that some text is read as.
    fn diagnose<Top: Layer>(scanner: &Scanner<'_>, rejection: &mut Rejection, parser: &dyn Ask) {
        if rejection.is_end {
            let is_wanted = |terminal| Top::taken_as(scanner.tables, |it| parser.takes(it), terminal, true).is_some();
            rejection.could_go_on = takes_some_token(scanner.tables.lexer(), |mode| mode == 0, is_wanted);
        }
    }
}

/// What [`by_tables`] needs of a grammar's layers. With these as pointers it is compiled once, and not in each user's crate.
struct Steps {
    lexeme: LexemeFn,
    end: fn(&Scanner<'_>, &mut Position) -> Result<(), Fault>,
}

/// Reads skips up to a token, or up to text that is none. The token before it ends at `from`.
#[cold]
#[inline(never)]
fn by_tables(
    layers: &Steps,
    scanner: &mut Scanner<'_>,
    position: &mut Position,
    from: usize,
    parser: &dyn Ask,
    mut gaps: Gaps<'_>,
) -> Token {
    gaps.forget_from(position.at);
    let length = scanner.text.bytes().len();
    let mut start = position.at;
    let outcome = loop {
        if start == length {
            // There is no token. The layers may object to an end here, as they do within a mode.
            scanner.has_seen_end = true;
            scanner.last_nesting = position.nesting;
            let ended = if scanner.is_truncated { Err(Fault::Truncated) } else { (layers.end)(scanner, position) };
            break ended.map(|()| END).map_err(Some);
        }
        let touches = start == from;
        match (layers.lexeme)(scanner, position, touches, parser) {
            Err(fault) => break Err(fault),
            Ok(Match { terminal, is_misplaced: true, .. }) => {
                scanner.set_fault(Some(Fault::Misplaced));
                break Ok(terminal.unwrap_or(INVALID));
            }
            Ok(Match { terminal: Some(terminal), .. }) => break Ok(terminal),
            Ok(Match { terminal: None, lexeme, end, .. }) => {
                gaps.note(GapKind::Skipped(Some(lexeme as u32)), Span { start, end });
                if end == length {
                    scanner.note_last_skip(start);
                }
                start = end;
            }
        }
    };
    let terminal = outcome.unwrap_or_else(|fault| {
        scanner.set_fault(fault);
        INVALID
    });
    scanner.admit_quick_scan(position.at);
    Token { terminal, span: Span { start, end: position.at } }
}

fn longest_match(
    scanner: &mut Scanner<'_>,
    start: Point,
    position: &mut Position,
    touches: bool,
) -> Result<Match, Option<Fault>> {
    let scan = scanner.automaton().longest(scanner.text.bytes(), start, &mut ());
    scanner.advance(position, touches, scan, scanner.winner(scan))
}
