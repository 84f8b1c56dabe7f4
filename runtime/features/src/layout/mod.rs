//! `#[indentation]`: the tokens `NEWLINE`, `INDENT` and `DEDENT`, by Landin's off-side rule as Python has it.
//!
//! The automaton finds a line break like any other token. It is skipped unless it ends a line that holds a token, outside
//! all brackets. The first token of a line has its indentation measured. If that is not the open block's, the parser is
//! given an `INDENT` or a `DEDENT` instead, and the line is read again.
//!
//! Blocks open and close only when the parser takes those tokens. So recovery needs no rules of its own:
//!
//! | edit | means |
//! |---|---|
//! | delete an `INDENT`, a `DEDENT` or a wrong indentation | this line stays in the block that is open |
//! | insert an `INDENT` | this line begins a block, wherever it stands |
//! | insert a `DEDENT` | this line, and those like it after it, are outside the block |
//! | delete a `NEWLINE` | the next line goes on with this one |

mod blocks;
mod errors;
mod line;
mod measure;
mod supposing;

use core::marker::PhantomData;

use gramlet_core::lexer::{Fault, Frames, GapKind, Gaps, Layer, Position, Rejection, Request, Scanner, Shortcut};
use gramlet_core::question::Ask;
use gramlet_core::text::Span;
use gramlet_core::token::Token;
use gramlet_tables::{END, ERROR, INVALID, Layout, Tables};

use blocks::{BRACKET, STRAY_LEVEL, counts_lines};
use line::{Line, Stage};
use measure::Verdict;
use supposing::Supposing;

pub use line::{after_indentation, has_token};

pub struct Indented<L>(PhantomData<L>);

impl<L: Layer> Layer for Indented<L> {
    type Inner = L;

    const NESTS: bool = true;

    #[inline(always)]
    fn read<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        request: Request<'_, impl Shortcut, impl Ask + Copy>,
    ) -> Token {
        let Request { tables, shortcut, parser, mut gaps, from } = request;
        let (terminals, bytes) = (tables.indentation(), scanner.text.bytes());
        if Line::of(*position) == Line::CLOSING {
            Line::set_stage(position, Stage::Measured);
            return Token::empty(terminals.dedent(), position.at);
        }
        loop {
            let line = Line::of(*position);
            // Only the first token of a line is ever read again, so only then is the position worth a copy.
            let mut line_start = None;
            // Whether the indentation, if this is such a token, leaves the blocks as they are.
            let mut is_level = true;
            let mut supposing = Supposing { parser, terminals, blocks: 0 };
            if line.stage() != Stage::Inside {
                line_start = Some(*position);
                let margin = Span { start: position.at, end: after_indentation(bytes, position.at) };
                gaps.note(GapKind::Skipped(None), margin);
                is_level = blocks::is_level(bytes, &scanner.frames, position.nesting, margin);
                if Top::ASKS && !is_level && line == Line::FRESH {
                    supposing.blocks = blocks::opened_by(&scanner.frames, position.nesting, &bytes[margin.range()]);
                }
                position.at = margin.end;
            }
            let start = position.at;
            let request = Request { tables, shortcut, parser: supposing, gaps: gaps.reborrow(), from };
            let token = L::read::<Top>(scanner, position, request);

            if token.terminal == terminals.newline {
                // Only the inner layers can tell that a line break stands where no skip may.
                let is_misplaced = Top::ASKS && matches!(scanner.take_fault(), Some(Fault::Misplaced));
                if !counts_lines(position.nesting) {
                    if is_misplaced {
                        scanner.set_fault(Some(Fault::Misplaced));
                        return Token { terminal: INVALID, ..token };
                    }
                    position.at = after_indentation(bytes, position.at);
                } else if line_start.is_none() {
                    Line::set_stage(position, Stage::Fresh);
                    if line.has_token() {
                        return token;
                    }
                }
                gaps.note(GapKind::Skipped(None), Span { end: position.at, ..token.span });
            } else if token.terminal > INVALID && line_start.is_none() {
                return token;
            } else if token.terminal > INVALID && is_level && token.span.start == start {
                Line::set_stage(position, Stage::Inside);
                return token;
            } else {
                // The token goes in and out in pieces. Whole, it would pass through memory, and stall the fast loop.
                let before = line_start.unwrap_or(Position { at: start, ..*position });
                let read = (token.terminal, token.span.start);
                match place(scanner, before, position, read, &{ parser }, gaps.reborrow()) {
                    Some(terminal) if terminal == token.terminal && position.at == token.span.end => return token,
                    Some(terminal) => return Token::empty(terminal, position.at),
                    None => {}
                }
            }
        }
    }

    #[inline(always)]
    fn enter(tables: &Tables, frames: &mut Frames, position: &mut Position, token: Token) {
        let info = tables.terminal(token.terminal);
        // The tokens that an `error` stands for have been entered already.
        if info.is_inert {
            if token.terminal != ERROR {
                Line::set_has_token(position, true);
            }
            return;
        }
        L::enter(tables, frames, position, token);
        let nesting = position.nesting;
        match info.layout {
            Layout::Indent | Layout::Dedent => blocks::enter(frames, position, info.layout),
            Layout::Newline => Line::set_has_token(position, false),
            Layout::Opens | Layout::Closes | Layout::Plain => {
                // Within a frame of another layer's, such as a string, a bracket is only text.
                if info.layout == Layout::Opens && nesting.kind <= BRACKET {
                    position.nesting = frames.push(nesting, BRACKET, token.span);
                } else if info.layout == Layout::Closes && nesting.kind == BRACKET {
                    position.nesting = frames.below(nesting);
                }
                Line::set_has_token(position, true);
            }
        }
    }

    #[inline]
    fn diagnose<Top: Layer>(scanner: &Scanner<'_>, rejection: &mut Rejection, parser: &dyn Ask) {
        L::diagnose::<Top>(scanner, rejection, parser);
        errors::diagnose(scanner, rejection, parser);
    }
}

/// Deals with a token that may end the text, or begin a line at another level. Its terminal and its start are `read`, and
/// it has been read from `before` up to `position`.
///
/// Gives the terminal that the parser gets: its own, or that of an empty token at the position. With `None` the line is to
/// be read again.
#[inline(never)]
fn place(
    scanner: &mut Scanner<'_>,
    before: Position,
    position: &mut Position,
    (terminal, start): (usize, usize),
    parser: &dyn Ask,
    mut gaps: Gaps<'_>,
) -> Option<usize> {
    let is_in_skip = matches!(scanner.fault(), Some(Fault::Refused { is_skip: true, could_go_on: true, .. }));
    let verdict = if terminal == END {
        at_the_end(scanner, position)
    } else if terminal == INVALID && (start == position.at || is_in_skip) {
        // A text that is cut off ends no line. And until a skip has ended, its line may yet be blank.
        Verdict::Same
    } else {
        measure::first_token(scanner, before, position, start, parser)
    };

    let terminal = match verdict {
        Verdict::Same => return Some(terminal),
        Verdict::ReadAgain => None,
        Verdict::Instead(terminal) => Some(terminal),
        Verdict::Refused(misfit) => {
            scanner.set_fault(Some(errors::fault(misfit, scanner.text.bytes(), position.at)));
            Some(INVALID)
        }
    };
    // What was read of the line is read again later. More text could still make a skip of its first token.
    if position.at == before.at {
        gaps.forget_from(before.at);
        scanner.note_read_ahead();
    }
    terminal
}

/// The end of the text ends its line, and then each block.
fn at_the_end(scanner: &Scanner<'_>, position: &mut Position) -> Verdict {
    let (terminals, line) = (scanner.tables.indentation(), Line::of(*position));
    position.nesting = scanner.frames.outside(position.nesting, BRACKET);
    if line.stage() == Stage::Inside && line.has_token() {
        Line::set_stage(position, Stage::Fresh);
        return Verdict::Instead(terminals.newline);
    }
    // If the stage is still `Measured`, the last `DEDENT` was deleted, and so would another be.
    let is_in_block = scanner.frames.outside(position.nesting, STRAY_LEVEL).depth > 0;
    if is_in_block && line.stage() != Stage::Measured {
        Line::set_stage(position, Stage::Measured);
        return Verdict::Instead(terminals.dedent());
    }
    Verdict::Same
}
