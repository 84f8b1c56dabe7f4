//! The scanner's quick way to a token: the common paths of a grammar's automaton, written as code.

use alloc::vec::Vec;
use core::marker::PhantomData;

use gramlet_tables::{Context, Layout, Tables};

use super::code::{Code, Quick, QuickScan};
use super::filter;
use super::layout::{self, Page, Placed, Verdict, after_indentation};
use super::nesting::{Frames, Open};
use super::source::{Gap, Position, Stage, Token};
use crate::text::Span;

/// How a grammar's code is reached: inlined into a loop that runs actions, or through the pointers of a [`Code`].
pub(super) trait Calls: Copy {
    /// Passes over any skips, and notes them if asked to.
    fn scan(self, bytes: &[u8], at: usize, mode: usize, gaps: Option<&mut Vec<Gap>>) -> Option<Quick>;
    fn place(self, page: Page<'_>, frames: &mut Frames, around: [Position; 2], token: Token) -> Option<Placed>;
    fn enter(self, frames: &mut Frames, position: Position, token: Token, role: Layout) -> Position;
}

pub(super) struct Inlined<Q>(pub PhantomData<Q>);

impl<Q> Clone for Inlined<Q> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Q> Copy for Inlined<Q> {}

impl<Q: QuickScan> Calls for Inlined<Q> {
    #[inline(always)]
    fn scan(self, bytes: &[u8], at: usize, mode: usize, gaps: Option<&mut Vec<Gap>>) -> Option<Quick> {
        if gaps.is_none() { Some(Q::scan::<false>(bytes, at, mode)) } else { None }
    }

    #[inline(always)]
    fn place(
        self,
        page: Page<'_>,
        frames: &mut Frames,
        [before, after]: [Position; 2],
        token: Token,
    ) -> Option<Placed> {
        Some(layout::place(page, frames, before, after, token, &mut |_| false))
    }

    #[inline(always)]
    fn enter(self, frames: &mut Frames, position: Position, token: Token, role: Layout) -> Position {
        layout::enter(frames, position, token, role)
    }
}

impl Calls for &Code {
    #[inline(always)]
    fn scan(self, bytes: &[u8], mut at: usize, mode: usize, mut gaps: Option<&mut Vec<Gap>>) -> Option<Quick> {
        loop {
            match (self.scan?)(bytes, at, mode) {
                Quick::Skip(lexeme, span) => {
                    Gap::note(gaps.as_deref_mut(), Some(lexeme), span);
                    at = span.end;
                }
                found => return Some(found),
            }
        }
    }

    #[inline(always)]
    fn place(
        self,
        page: Page<'_>,
        frames: &mut Frames,
        [before, after]: [Position; 2],
        token: Token,
    ) -> Option<Placed> {
        Some((self.layout?.0)(page, frames, before, after, token, &mut |_| false))
    }

    #[inline(always)]
    fn enter(self, frames: &mut Frames, position: Position, token: Token, role: Layout) -> Position {
        self.layout.map_or(position, |(_, enter)| enter(frames, position, token, role))
    }
}

/// Moves a position over the next token, unless the tables must have a look. It may then have moved over some skips.
#[inline(always)]
pub(super) fn read(
    calls: impl Calls,
    tables: &Tables,
    frames: &mut Frames,
    bytes: &[u8],
    position: &mut Position,
    mut takes: impl FnMut(usize) -> bool,
    mut gaps: Option<&mut Vec<Gap>>,
) -> Option<Token> {
    let from = position.at;
    let mode = if tables.has_modes { position.nesting.mode.into() } else { 0 };
    let Some(terminals) = tables.indentation else {
        let found = accept(tables, bytes, from, calls.scan(bytes, from, mode, gaps)?, takes);
        // Where tokens may have to touch, it is not yet known that the skips were any.
        let resume = |start| if tables.context.as_ref().is_some_and(Context::has_twins) { from } else { start };
        position.at = found.map_or_else(resume, |token| token.span.end);
        return found.ok();
    };
    let mut before = *position;
    loop {
        let is_inside = before.line.stage == Stage::Inside;
        let at = match before.nesting.innermost {
            _ if is_inside => before.at,
            Open::UnmeasuredBlock | Open::StrayLevel => return None,
            _ => after_indentation(bytes, before.at),
        };
        Gap::note(gaps.as_deref_mut(), None, Span { start: before.at, end: at });
        let token = accept(tables, bytes, from, calls.scan(bytes, at, mode, gaps.as_deref_mut())?, &mut takes).ok()?;
        if is_inside && token.terminal != terminals.newline {
            position.at = token.span.end;
            return Some(token);
        }
        let page = Page { bytes, terminals, max_depth: tables.max_depth };
        match calls.place(page, frames, [before, Position { at: token.span.end, ..before }], token)? {
            Placed(_, Verdict::Refused(_)) => return None,
            Placed(after, Verdict::Skipped) => {
                Gap::note(gaps.as_deref_mut(), None, Span { end: after.at.max(token.span.start), ..token.span });
                before = after;
            }
            Placed(after, verdict) => {
                Gap::forget_from(gaps, after.at);
                *position = after;
                return verdict.token(token, after.at);
            }
        }
    }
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
pub(super) fn enter(
    calls: impl Calls,
    tables: &Tables,
    frames: &mut Frames,
    position: &mut Position,
    token: Token,
) -> bool {
    if !tables.nests() {
        return true;
    }
    let info = &tables.terminals[token.terminal];
    if tables.has_modes && !info.change.is_none() {
        if Frames::check(position.nesting, info.change, tables.max_depth).is_err() {
            return false;
        }
        frames.settle(position.nesting);
        frames.apply(&mut position.nesting, info.change, token.span);
    }
    if tables.indentation.is_some() && info.layout == Layout::Plain {
        position.line.has_token = true;
    } else if tables.indentation.is_some() {
        frames.settle(position.nesting);
        *position = calls.enter(frames, *position, token, info.layout);
    }
    true
}
