//! The scanner's quick way to a token: the common paths of a grammar's automaton, written as code.

use alloc::vec::Vec;

use gramlet_tables::{Context, Layout, Tables, TerminalInfo};

use super::code::{Code, Quick, QuickScan};
use super::filter;
use super::layout::{Page, Placed, Verdict, after_indentation};
use super::nesting::{Frames, Open};
use super::source::{Gap, Position, Stage, Token};
use crate::text::Span;

/// What the quick way needs of a scanner.
pub(super) struct Parts<'a> {
    pub tables: &'a Tables,
    pub code: &'a Code,
    pub frames: &'a mut Frames,
}

/// How a grammar's quick scan is reached: a [`QuickScan`] is inlined, and [`Code`] calls through its pointer.
pub(super) trait Scans {
    /// Passes over any skips, and notes them if asked to.
    fn scan(code: &Code, bytes: &[u8], at: usize, mode: usize, gaps: Option<&mut Vec<Gap>>) -> Quick;
}

impl<Q: QuickScan> Scans for Q {
    #[inline(always)]
    fn scan(_: &Code, bytes: &[u8], at: usize, mode: usize, gaps: Option<&mut Vec<Gap>>) -> Quick {
        if gaps.is_none() { Q::scan::<false>(bytes, at, mode) } else { Quick::Defer(at) }
    }
}

impl Scans for Code {
    #[inline(always)]
    fn scan(code: &Code, bytes: &[u8], mut at: usize, mode: usize, mut gaps: Option<&mut Vec<Gap>>) -> Quick {
        loop {
            match code.scan.map_or(Quick::Defer(at), |scan| scan(bytes, at, mode)) {
                Quick::Skip(lexeme, span) => {
                    Gap::note(gaps.as_deref_mut(), Some(lexeme), span);
                    at = span.end;
                }
                found => return found,
            }
        }
    }
}

/// Moves a position over the next token, unless the tables must have a look. It may then have moved over some skips.
#[inline(always)]
pub(super) fn read<Q: Scans>(
    parts: Parts<'_>,
    bytes: &[u8],
    position: &mut Position,
    mut takes: impl FnMut(usize) -> bool,
    mut gaps: Option<&mut Vec<Gap>>,
) -> Option<Token> {
    let Parts { tables, code, frames } = parts;
    let from = position.at;
    // Where tokens may have to touch, it is not known that the skips were any until the token after them is.
    let has_twins = tables.context.as_ref().is_some_and(Context::has_twins);
    let mode = if tables.has_modes { position.nesting.mode.into() } else { 0 };
    let Some(terminals) = tables.indentation else {
        let found = accept(tables, bytes, from, Q::scan(code, bytes, from, mode, gaps), takes);
        position.at = found.map_or_else(|start| if has_twins { from } else { start }, |token| token.span.end);
        return found.ok();
    };
    let start = has_twins.then_some(*position);
    let mut at = from;
    // This does as `layout::place` would, and calls it for whatever is not a line break or a line of the open block.
    loop {
        let is_inside = position.line.stage == Stage::Inside;
        if position.line.stage == Stage::Closing {
            (!bytes.is_empty() && !position.line.has_token).then_some(())?;
            position.line.stage = Stage::Excused;
            return Some(Token { terminal: terminals.dedent(), span: Span::empty_at(from) });
        } else if !is_inside {
            at = after_indentation(bytes, position.at);
            Gap::note(gaps.as_deref_mut(), None, Span { start: position.at, end: at });
        }
        let found = Q::scan(code, bytes, at, mode, gaps.as_deref_mut());
        let Ok(token) = accept(tables, bytes, from, found, &mut takes) else { break };
        if token.terminal != terminals.newline {
            if is_inside || token.span.start == at && is_level(frames, bytes, position, at) {
                (position.at, position.line.stage) = (token.span.end, Stage::Inside);
                return Some(token);
            }
            let Some(terminal) = place(Parts { tables, code, frames }, bytes, position, token.terminal, token.span)
            else {
                break;
            };
            Gap::forget_from(gaps, position.at);
            return Some(if terminal == token.terminal {
                token
            } else {
                Token { terminal, span: Span::empty_at(position.at) }
            });
        }
        at = token.span.end;
        if !position.nesting.counts_lines() {
            at = after_indentation(bytes, at);
        } else if is_inside {
            position.line.stage = Stage::Fresh;
            if position.line.has_token {
                position.at = at;
                return Some(token);
            }
        } else if position.line.stage != Stage::Fresh {
            break;
        }
        position.at = at;
        Gap::note(gaps.as_deref_mut(), None, Span { end: at, ..token.span });
    }
    start.inspect(|&start| *position = start);
    None
}

/// Whether the line at a position, which is indented up to `end`, goes on with the open block.
#[inline(always)]
fn is_level(frames: &Frames, bytes: &[u8], position: &Position, end: usize) -> bool {
    let open = frames.top(position.nesting).map_or(Span::default(), |frame| frame.opener);
    position.nesting.innermost <= Open::Block && bytes.get(open.range()) == bytes.get(position.at..end)
}

/// The first token of a line, or the token of layout that comes before it. A wrong level is left to the tables.
///
/// The token comes and goes in pieces. Whole, it would pass through memory, and stall the loop that reads every token.
#[inline(never)]
fn place(
    Parts { tables, code, frames }: Parts<'_>,
    bytes: &[u8],
    position: &mut Position,
    terminal: usize,
    span: Span,
) -> Option<usize> {
    // Whether a contextual token exists depends on the blocks that come before it.
    tables.context.as_ref().is_none_or(|context| !context.standing(terminal).is_contested).then_some(())?;
    let token = Token { terminal, span };
    let page = Page { bytes, terminals: tables.indentation?, max_depth: tables.max_depth };
    let after = Position { at: token.span.end, ..*position };
    let mut is_asked = false;
    let Placed(after, verdict) = (code.layout?.0)(page, frames, *position, after, token, &mut |_| {
        is_asked = true;
        false
    });
    let placed = verdict.token(token, after.at).filter(|_| !is_asked && !matches!(verdict, Verdict::Refused(_)))?;
    *position = after;
    Some(placed.terminal)
}

/// The token that a quick scan has found after the offset `from`, or else the offset at which the tables must go on.
#[inline(always)]
fn accept(
    tables: &Tables,
    bytes: &[u8],
    from: usize,
    found: Quick,
    takes: impl FnMut(usize) -> bool,
) -> Result<Token, usize> {
    match found {
        Quick::Token(terminal, span) => {
            filter::vet(tables, bytes, from, Token { terminal, span }, takes).ok_or(span.start)
        }
        Quick::Defer(at) | Quick::Skip(_, Span { start: at, .. }) => Err(at),
    }
}

/// As [`Source::enter`](super::source::Source::enter).
#[inline(always)]
pub(super) fn enter(Parts { tables, code, frames }: Parts<'_>, position: &mut Position, token: Token) -> bool {
    if !tables.nests() {
        return true;
    }
    let info = &tables.terminals[token.terminal];
    if info.is_inert {
        position.line.has_token |= tables.indentation.is_some();
        return true;
    }
    let TerminalInfo { change, layout, .. } = *info;
    if tables.has_modes && !change.is_none() {
        if Frames::check(position.nesting, change, tables.max_depth).is_err() {
            return false;
        }
        frames.settle(position.nesting);
        frames.apply(&mut position.nesting, change, token.span);
    }
    if tables.indentation.is_none() {
        return true;
    }
    // As `layout::enter` does.
    if matches!(layout, Layout::Plain | Layout::Newline) {
        position.line.has_token = layout == Layout::Plain;
    } else if layout == Layout::Opens && !position.nesting.is_in_mode() {
        frames.settle(position.nesting);
        (position.nesting, position.line.has_token) = (frames.push(position.nesting, Open::Bracket, token.span), true);
    } else if layout == Layout::Closes && position.nesting.innermost == Open::Bracket {
        (position.nesting, position.line.has_token) = (frames.below(position.nesting), true);
    } else {
        enter_rarely(code, frames, position, token.terminal, token.span, layout);
    }
    true
}

#[inline(never)]
fn enter_rarely(code: &Code, frames: &mut Frames, position: &mut Position, terminal: usize, span: Span, role: Layout) {
    frames.settle(position.nesting);
    code.layout.inspect(|(_, enter)| *position = enter(frames, *position, Token { terminal, span }, role));
}
