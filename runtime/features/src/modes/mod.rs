//! `#[push]` and `#[pop]`: a stack of modes, each with tokens of its own, like the start conditions of lex.
//!
//! A skip changes the mode as it is read. A token does so only when the parser takes it, so one that recovery deletes
//! changes nothing, and one that it inserts changes as much as if it had been written.

mod reach;

use alloc::format;
use alloc::vec::Vec;
use core::marker::PhantomData;

use gramlet_core::lexer::{
    Fault, Found, Frames, Kind, Layer, Match, Nesting, Position, Rejection, Request, Scanner, Shortcut,
};
use gramlet_core::question::Ask;
use gramlet_core::text::{Quoted, Span};
use gramlet_core::token::Token;
use gramlet_tables::{ModeChange, Tables};

/// Nothing but another mode is opened within a mode.
const MODE: Kind = Kind(u8::MAX);

pub struct Modes<L>(PhantomData<L>);

impl<L: Layer> Layer for Modes<L> {
    type Inner = L;

    const NESTS: bool = true;

    #[inline(always)]
    fn confirm(
        found: Found,
        bytes: &[u8],
        position: Position,
        request: &Request<'_, impl Shortcut, impl Ask + Copy>,
    ) -> Found {
        let token = L::confirm(found, bytes, position, request)?;
        let tables = request.tables;
        match refusal(tables, position.nesting, tables.terminal(token.terminal).change) {
            None => Ok(token),
            Some(_) => Err(token.span.start),
        }
    }

    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        parser: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        let start = position.at;
        let found = L::lexeme::<Top>(scanner, position, touches, parser)?;
        if !found.is_misplaced {
            change_by_lexeme(scanner, position, found, Span { start, end: found.end })?;
        }
        Ok(found)
    }

    #[inline]
    fn end(scanner: &Scanner<'_>, position: &mut Position) -> Result<(), Fault> {
        leave_all(scanner, position)?;
        L::end(scanner, position)
    }

    #[inline]
    fn could_end(scanner: &Scanner<'_>, position: Position) -> bool {
        unclosed(scanner, position.nesting).is_none() && L::could_end(scanner, position)
    }

    #[inline(always)]
    fn enter(tables: &Tables, frames: &mut Frames, position: &mut Position, token: Token) {
        L::enter(tables, frames, position, token);
        apply(frames, &mut position.nesting, tables.terminal(token.terminal).change, token.span);
    }

    fn diagnose<Top: Layer>(scanner: &Scanner<'_>, rejection: &mut Rejection, parser: &dyn Ask) {
        L::diagnose::<Top>(scanner, rejection, parser);
        if rejection.is_end || matches!(rejection.fault, Some(Fault::Unclosed { .. })) {
            let is_wanted = |terminal| Top::taken_as(scanner.tables, |it| parser.takes(it), terminal, true).is_some();
            let open: Vec<u16> = modes(&scanner.frames, scanner.last_nesting).map(|it| it.mode).chain([0]).collect();
            rejection.could_go_on = reach::could_go_on(scanner.tables.lexer(), &open, is_wanted);
        }
    }
}

/// Why a change of mode cannot be made.
enum Refusal {
    NothingToLeave,
    TooDeep,
}

#[inline(always)]
fn refusal(tables: &Tables, nesting: Nesting, change: ModeChange) -> Option<Refusal> {
    match change {
        ModeChange { pop: true, .. } if nesting.kind != MODE => Some(Refusal::NothingToLeave),
        ModeChange { pop: false, push: Some(_) } if nesting.depth as usize >= tables.max_depth => {
            Some(Refusal::TooDeep)
        }
        _ => None,
    }
}

/// A `#[pop]` with nothing to leave changes nothing.
#[inline(always)]
fn apply(frames: &mut Frames, nesting: &mut Nesting, change: ModeChange, opener: Span) {
    if change.pop && nesting.kind == MODE {
        *nesting = frames.below(*nesting);
    }
    if let Some(mode) = change.push {
        enter(frames, nesting, mode, opener);
    }
}

#[inline(always)]
pub fn enter(frames: &mut Frames, nesting: &mut Nesting, mode: u16, opener: Span) {
    *nesting = frames.push(*nesting, MODE, opener);
    nesting.mode = mode;
}

/// Checks a lexeme's change of mode, and if it is a skip, makes it.
fn change_by_lexeme(scanner: &mut Scanner<'_>, position: &mut Position, found: Match, span: Span) -> Result<(), Fault> {
    let change = scanner.tables.lexer().lexemes[found.lexeme].change;
    match refusal(scanner.tables, position.nesting, change) {
        Some(Refusal::TooDeep) => return Err(Fault::TooDeep),
        Some(Refusal::NothingToLeave) => {
            let message = format!("this {} has nothing to close", Quoted::clipped(scanner.text.part(span)));
            return Err(Fault::Malformed { message, span });
        }
        None if found.terminal.is_none() => apply(&mut scanner.frames, &mut position.nesting, change, span),
        None => {}
    }
    Ok(())
}

/// The end of the text leaves every mode. That is a fault if one of them needed a closer.
fn leave_all(scanner: &Scanner<'_>, position: &mut Position) -> Result<(), Fault> {
    let opener = unclosed(scanner, position.nesting);
    position.nesting = scanner.frames.outside(position.nesting, MODE);
    let Some(opener) = opener else { return Ok(()) };
    let message = if opener.is_empty() {
        "what recovery has opened here is never closed".into()
    } else {
        format!("this {} is never closed", Quoted::clipped(scanner.text.part(opener)))
    };
    Err(Fault::Unclosed { message, opener })
}

/// The opener of the innermost mode that the text may not end in.
fn unclosed(scanner: &Scanner<'_>, nesting: Nesting) -> Option<Span> {
    let open_ended = scanner.tables.lexer().open_ended;
    let unclosed = modes(&scanner.frames, nesting).find(|it| !open_ended[usize::from(it.mode)])?;
    Some(scanner.frames.opener(unclosed))
}

/// The stack of each mode that has been entered, the innermost first.
fn modes(frames: &Frames, nesting: Nesting) -> impl Iterator<Item = Nesting> {
    frames.all(nesting).take_while(|nesting| nesting.kind == MODE)
}
