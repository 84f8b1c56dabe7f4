//! The textbook lexer: the longest match wins, and skips are dropped.

use gramlet_tables::{END, INVALID, Tables};

use super::fault::{Fault, Rejection};
use super::gaps::{GapKind, Gaps};
use super::interface::Request;
use super::layer::Layer;
use super::position::{Frames, Next, Position};
use super::quick::{Found, Shortcut};
use super::scanner::{Match, Scanner};
use super::unfinished::{Takes, takes_some_token};
use crate::core::question::Ask;
use crate::core::token::Token;
use crate::text::Span;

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

        // The position and the parser are handed over as copies, so that the caller's own can stay in registers.
        let Request { parser, gaps, from, .. } = request;
        let Next { token, after } = by_tables::<Top>(scanner, Position { at, ..*position }, from, &{ parser }, gaps);
        if Top::NESTS {
            *position = after;
        } else {
            position.at = after.at;
        }
        token
    }

    #[inline(always)]
    fn confirm(found: Found, _: &[u8], _: Position, _: &Request<'_, impl Shortcut, impl Ask + Copy>) -> Found {
        found
    }

    #[inline]
    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        _: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        longest_match(scanner, position, touches)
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

    fn taken_as(_: &Tables, takes: Takes<'_>, terminal: usize, _: bool) -> Option<usize> {
        takes(terminal).then_some(terminal)
    }

    fn allows_skips(_: &Tables, _: Takes<'_>, _: bool) -> bool {
        true
    }

    /// More text helps only if the parser wants a token that some text is read as.
    fn diagnose<Top: Layer>(scanner: &Scanner<'_>, rejection: &mut Rejection, parser: &dyn Ask) {
        if rejection.is_end {
            let is_wanted = |terminal| Top::taken_as(scanner.tables, &|it| parser.takes(it), terminal, true).is_some();
            rejection.could_go_on = takes_some_token(scanner.tables.lexer(), &[0], &is_wanted);
        }
    }
}

/// Reads skips up to a token, or up to text that is none. The token before it ends at `from`.
#[cold]
#[inline(never)]
fn by_tables<Top: Layer>(
    scanner: &mut Scanner<'_>,
    mut position: Position,
    from: usize,
    parser: &dyn Ask,
    mut gaps: Gaps<'_>,
) -> Next {
    gaps.forget_from(position.at);
    let length = scanner.text.bytes().len();
    let mut start = position.at;
    let outcome = loop {
        if start == length {
            scanner.has_seen_end = true;
            scanner.last_nesting = position.nesting;
            let ended = if scanner.is_truncated { Err(Fault::Truncated) } else { Top::end(scanner, &mut position) };
            break ended.map(|()| END).map_err(Some);
        }
        match Top::lexeme::<Top>(scanner, &mut position, start == from, parser) {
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
    Next { token: Token { terminal, span: Span { start, end: position.at } }, after: position }
}

fn longest_match(scanner: &mut Scanner<'_>, position: &mut Position, touches: bool) -> Result<Match, Option<Fault>> {
    let (automaton, bytes) = (scanner.automaton(), scanner.text.bytes());
    let mode = usize::from(position.nesting.mode);
    scanner.lexeme(position, touches, &|matcher, start| {
        let scan = matcher.longest(automaton, bytes, start, &mut ());
        let found = scan.best.and_then(|best| automaton.found(bytes, best)).map(|(lexeme, end)| {
            let info = &automaton.0.lexemes[lexeme];
            let mut terminal = info.terminal.map(usize::from);
            // Keywords stay out of the automaton. They are looked for among the matches of the pattern for names.
            if info.host {
                terminal = terminal.map(|name| automaton.keyword(bytes, start.at..end, mode, name));
            }
            Match { lexeme, terminal, end, is_misplaced: false }
        });
        (found, scan)
    })
}
