//! `#[indentation]`: the tokens `NEWLINE`, `INDENT` and `DEDENT`, by Landin's off-side rule as Python has it.
//!
//! The automaton finds a line break like any other token. Each token that it finds is then [`place`]d. A break is
//! skipped unless it ends a line that holds a token. The first token of a line has its indentation measured, and if that
//! is not the open block's, an `INDENT` or a `DEDENT` is given in its stead, and the line is read again.
//!
//! Blocks open and close only when the parser takes those tokens, in [`enter`]. So recovery needs no rules of its own:
//!
//! | edit | means |
//! |---|---|
//! | delete an `INDENT`, a `DEDENT` or a wrong indentation | this line stays in the block that is open |
//! | insert an `INDENT` | this line begins a block, wherever it stands |
//! | insert a `DEDENT` | this line, and those like it after it, are outside the block |
//! | delete a `NEWLINE` | the next line goes on with this one |

use gramlet_tables::{END, ERROR, INVALID, Indentation, Layout};

use super::bytes::{byte, spaces};
use super::nesting::{Frames, Nesting, Open};
use super::source::{Fault, Line, Position, Stage, Takes, Token};
use crate::text::{Span, is_line_break};

const FORM_FEED: u8 = 0x0C;

/// What placing a token needs to know.
#[derive(Clone, Copy)]
pub(super) struct Page<'a> {
    pub bytes: &'a [u8],
    pub terminals: Indentation,
    pub max_depth: usize,
}

/// The position after a token that has been placed, and what the parser gets for it.
pub(super) struct Placed(pub Position, pub Verdict);

pub(super) enum Verdict {
    /// The token itself.
    Same,
    Skipped,
    /// An empty token of this terminal, at the position.
    Instead(usize),
    /// An empty `INVALID` token.
    Refused(Misfit),
}

/// What is wrong with an indentation.
#[derive(Clone, Copy)]
pub(super) enum Misfit {
    Mixed,
    NoSuchLevel,
    TooDeep,
}

impl From<Misfit> for Fault {
    fn from(misfit: Misfit) -> Self {
        match misfit {
            Misfit::Mixed => Self::Indentation { is_mixed: true },
            Misfit::NoSuchLevel => Self::Indentation { is_mixed: false },
            Misfit::TooDeep => Self::TooDeep,
        }
    }
}

pub(super) type Place = fn(Page<'_>, &mut Frames, Position, Position, Token, Takes<'_>) -> Placed;
pub(super) type Enter = fn(&mut Frames, Position, Token, Layout) -> Position;

/// Passes over the spaces, tabs and form feeds at the start of a line.
#[inline]
pub(crate) fn after_indentation(bytes: &[u8], at: usize) -> usize {
    let mut at = spaces(bytes, at);
    while let Some(b' ' | b'\t' | FORM_FEED) = byte(bytes, at) {
        at += 1;
    }
    at
}

/// Places a token that the automaton has read, with any skips, from `before` up to `after`.
#[inline(always)]
pub(super) fn place(
    page: Page<'_>,
    frames: &mut Frames,
    before: Position,
    mut after: Position,
    token: Token,
    takes: Takes<'_>,
) -> Placed {
    let Line { stage, has_token } = before.line;
    if token.terminal == page.terminals.newline {
        if !after.nesting.counts_lines() {
            after.at = after_indentation(page.bytes, after.at);
            return Placed(after, Verdict::Skipped);
        } else if stage != Stage::Inside {
            return Placed(after, Verdict::Skipped);
        }
        after.line.stage = Stage::Fresh;
        return Placed(after, if has_token { Verdict::Same } else { Verdict::Skipped });
    } else if token.span.is_empty() {
        return at_the_end(page, frames, after, token);
    }
    after.line.stage = Stage::Inside;
    if stage != Stage::Fresh || has_token || !before.nesting.counts_lines() {
        return Placed(after, Verdict::Same);
    }
    let level = indentation(&page.bytes[..token.span.start], before.at);
    let open = level_of(frames, before.nesting);
    if before.nesting.innermost <= Open::Block && page.bytes[open.range()] == page.bytes[level.range()] {
        return Placed(after, Verdict::Same);
    }
    measure(page, frames, before, level, takes)
}

/// The end of the text ends its line, and then each block. The end of a prefix, or of an open mode, ends nothing.
#[cold]
fn at_the_end(page: Page<'_>, frames: &mut Frames, mut position: Position, token: Token) -> Placed {
    let line = position.line;
    if token.terminal != END {
        return Placed(position, Verdict::Same);
    }
    position.nesting = frames.outside(position.nesting, Open::Bracket);
    if line.stage == Stage::Inside && line.has_token {
        position.line.stage = Stage::Fresh;
        return Placed(position, Verdict::Instead(page.terminals.newline));
    }
    let is_in_block = frames.outside(position.nesting, Open::StrayLevel).innermost != Open::Nothing;
    if line.stage != Stage::Excused && is_in_block {
        position.line.stage = Stage::Excused;
        return Placed(position, Verdict::Instead(page.terminals.dedent()));
    }
    Placed(position, Verdict::Same)
}

/// The indentation of the line that begins at an offset. `bytes` ends where its first token begins.
#[inline(always)]
fn indentation(bytes: &[u8], mut at: usize) -> Span {
    loop {
        let end = after_indentation(bytes, at);
        let blanks = &bytes[at..end];
        let feed = if spaces(bytes, at) == end { None } else { blanks.iter().rposition(|&it| it == FORM_FEED) };
        let start = feed.map_or(at, |feed| at + feed + 1);
        match bytes[end..].iter().position(|&it| is_line_break(it)).filter(|_| start == end) {
            Some(skipped) => at = end + skipped + 1,
            None => return Span { start, end },
        }
    }
}

/// What comes before the first token of a line whose level may not be the open block's. The line begins at `position`.
#[inline(never)]
fn measure(page: Page<'_>, frames: &mut Frames, mut position: Position, level: Span, takes: Takes<'_>) -> Placed {
    let text = |span: Span| &page.bytes[span.range()];
    let (indent, dedent, line) = (page.terminals.indent(), page.terminals.dedent(), text(level));
    // Once a level has been wrong, those around it are hard to judge. So only there is the parser asked what it wants.
    let mut was_astray = false;
    let (kind, verdict) = loop {
        let nesting = position.nesting;
        let open = text(level_of(frames, nesting));
        let is_deeper = line.len() > open.len() && line.starts_with(open);
        break match nesting.innermost {
            Open::StrayLevel if takes(indent) && (is_deeper || !line.is_empty() && !takes(dedent) && !takes(END)) => {
                (Open::StrayLevel, Verdict::Instead(indent))
            }
            Open::StrayLevel => {
                (position.nesting, was_astray) = (frames.below(nesting), true);
                continue;
            }
            Open::UnmeasuredBlock if is_deeper && !takes(indent) => {
                position.nesting = frames.below(nesting);
                (Open::Block, Verdict::Skipped)
            }
            _ if is_deeper && nesting.depth as usize >= page.max_depth => {
                (Open::StrayLevel, Verdict::Refused(Misfit::TooDeep))
            }
            _ if is_deeper && was_astray && !takes(indent) => (Open::StrayLevel, Verdict::Skipped),
            _ if is_deeper => (Open::StrayLevel, Verdict::Instead(indent)),
            Open::Nothing | Open::Block if line == open => (Open::Nothing, Verdict::Skipped),
            _ if encloses(page, frames, nesting, line) => (Open::StrayLevel, Verdict::Instead(dedent)),
            // A block that had to be made up shows that the line before it, which may have set a level, was misplaced.
            Open::UnmeasuredBlock => {
                let outer = unmeasure(frames, frames.below(nesting));
                position.nesting = frames.push(outer, Open::Block, level_of(frames, nesting));
                (Open::StrayLevel, Verdict::Instead(dedent))
            }
            _ if was_astray => (Open::StrayLevel, Verdict::Skipped),
            _ => {
                if takes(indent) && !takes(dedent) {
                    position.nesting = unmeasure(frames, nesting);
                }
                let misfit = if open.starts_with(line) { Misfit::NoSuchLevel } else { Misfit::Mixed };
                (Open::StrayLevel, Verdict::Refused(misfit))
            }
        };
    };
    // Until the parser takes the token, the level is stray. If there is no token, the line is read again as it stands.
    if kind != Open::Nothing {
        position.nesting = frames.push(position.nesting, kind, level);
    }
    position.line.stage = Stage::Excused;
    Placed(position, verdict)
}

#[inline(always)]
fn level_of(frames: &Frames, nesting: Nesting) -> Span {
    frames.top(nesting).map_or(Span::default(), |frame| frame.opener)
}

/// Whether a line belongs to a block that is open, or may.
fn encloses(page: Page<'_>, frames: &Frames, nesting: Nesting, line: &[u8]) -> bool {
    line.is_empty()
        || frames.all(nesting).any(|(nesting, level)| match nesting.innermost {
            Open::UnmeasuredBlock => line.starts_with(&page.bytes[level.range()]),
            _ => page.bytes[level.range()] == *line,
        })
}

/// Forgets the indentation of the innermost block.
fn unmeasure(frames: &mut Frames, nesting: Nesting) -> Nesting {
    if nesting.innermost != Open::Block {
        return nesting;
    }
    let outer = frames.below(nesting);
    frames.push(outer, Open::UnmeasuredBlock, level_of(frames, outer))
}

/// The position after the parser has taken a token, whether that was read or made up. Any change of mode has been made.
#[inline(always)]
pub(super) fn enter(frames: &mut Frames, mut position: Position, token: Token, role: Layout) -> Position {
    let nesting = position.nesting;
    match role {
        Layout::Plain => {}
        Layout::Opens if !nesting.is_in_mode() => position.nesting = frames.push(nesting, Open::Bracket, token.span),
        Layout::Closes if nesting.innermost == Open::Bracket => position.nesting = frames.below(nesting),
        Layout::Opens | Layout::Closes => {}
        Layout::Newline => return Position { line: Line { has_token: false, ..position.line }, ..position },
        Layout::Indent | Layout::Dedent => return enter_level(frames, position, role),
    }
    // The tokens that an `error` stands for have been entered already.
    position.line.has_token |= token.terminal != ERROR;
    position
}

#[inline(never)]
fn enter_level(frames: &mut Frames, mut position: Position, role: Layout) -> Position {
    let nesting = frames.outside(position.nesting, Open::Bracket);
    let level = |nesting| level_of(frames, nesting);
    let block = frames.outside(nesting, Open::StrayLevel);
    let stage = position.line.stage;
    let was_measured = matches!(stage, Stage::Excused | Stage::Closing);
    let has_level = was_measured && nesting != block;
    let outer = frames.below(block);
    let closes_outer = has_level && outer.innermost == Open::Block && level(nesting).len() < level(outer).len();
    (position.nesting, position.line.stage) = match role {
        Layout::Indent if has_level => (frames.push(frames.below(nesting), Open::Block, level(nesting)), Stage::Fresh),
        Layout::Indent => {
            let stage = if stage == Stage::Inside { stage } else { Stage::Excused };
            (frames.push(block, Open::UnmeasuredBlock, level(block)), stage)
        }
        // To read the line again for each block that it closes would not be linear.
        _ if closes_outer => (frames.push(outer, Open::StrayLevel, level(nesting)), Stage::Closing),
        _ if was_measured => (outer, Stage::Fresh),
        _ if block.innermost == Open::Nothing => (block, stage),
        _ => (frames.push(outer, Open::StrayLevel, level(block)), stage),
    };
    position
}

impl Verdict {
    /// The token that the parser gets for one that was read, if any. `at` is the position after it.
    #[inline(always)]
    pub fn token(&self, read: Token, at: usize) -> Option<Token> {
        match *self {
            Self::Same => Some(read),
            Self::Skipped => None,
            Self::Instead(terminal) => Some(Token { terminal, span: Span::empty_at(at) }),
            Self::Refused(_) => Some(Token { terminal: INVALID, span: Span::empty_at(at) }),
        }
    }
}
