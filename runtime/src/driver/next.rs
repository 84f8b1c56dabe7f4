//! Finds the next token of a parse: in what recovery has planned, or else in the text.

use alloc::vec::Vec;

use super::listener::{Origin, Shifted};
use super::part;
use super::state::{Next, Parse, Step};
use crate::engine::Halt;
use crate::lexer::{Gap, GapKind, Lexer, Position, Token};
use crate::text::Span;

impl Parse<'_> {
    /// Moves the position past the next token, from the script or else from the text, if the engine can take it.
    #[inline(never)]
    pub(super) fn next(&mut self, lexer: &mut dyn Lexer, mut gaps: Option<&mut Vec<Gap>>) -> Result<Shifted<()>, Halt> {
        loop {
            let shifted = match self.script.pop_front() {
                Some(Step::Insert { token, is_guess }) => {
                    self.doubts.follows_guess = is_guess;
                    Shifted { token, origin: Origin::MadeUp, is_guess }
                }
                Some(Step::Delete { count }) => {
                    for _ in 0..count {
                        let next = self.peek(lexer, gaps.as_deref_mut());
                        self.pass_over(next, gaps.as_deref_mut());
                    }
                    continue;
                }
                Some(Step::Cut { end, terminal }) => {
                    let mut next = self.peek(lexer, gaps.as_deref_mut());
                    (next.token.span.end, next.after.at) = (end, end);
                    let Some(terminal) = terminal else {
                        self.pass_over(next, gaps.as_deref_mut());
                        continue;
                    };
                    self.position = next.after;
                    Shifted { token: Token { terminal, ..next.token }, origin: Origin::Read(()), is_guess: true }
                }
                None => {
                    let next = self.peek(lexer, gaps);
                    if !self.can_take(next.token.terminal) {
                        return Err(Halt::Rejected);
                    }
                    let suspect = self.examine(lexer, next).filter(|_| self.stops_at_suspects);
                    // A suspect that is still here has been stopped for already, and let off.
                    if self.suspect.take().is_none() && suspect.is_some() {
                        self.suspect = suspect;
                        return Err(Halt::Stopped);
                    }
                    self.position = next.after;
                    Shifted {
                        is_guess: core::mem::take(&mut self.doubts.follows_guess),
                        ..Shifted::read(next.token, Some(()))
                    }
                }
            };
            lexer.enter(&mut self.position, shifted.token);
            return Ok(shifted);
        }
    }

    /// Reads the next token, without moving.
    fn peek(&self, lexer: &mut dyn Lexer, mut gaps: Option<&mut Vec<Gap>>) -> Next {
        // What was skipped before a token that was rejected is about to be read again.
        Gap::forget_from(gaps.as_deref_mut(), self.position.at);
        let mut after = self.position;
        let token = lexer.read(&mut after, &mut |terminal| self.admits(terminal), gaps);
        let next = Next { token, after };
        if self.is_part { part::or_end(next, self.position, lexer, &mut |it| self.can_take(it)) } else { next }
    }

    /// Moves past a token that the engine never sees.
    fn pass_over(&mut self, next: Next, gaps: Option<&mut Vec<Gap>>) {
        (self.position, self.previous) = (next.after, next.token.span);
        if let Some(gaps) = gaps.filter(|_| !next.token.span.is_empty()) {
            gaps.push(Gap { kind: GapKind::Dropped, span: next.token.span });
        }
    }

    /// Goes on at a fork's position. All the text up to there is in the span of the token that is inserted next.
    pub fn jump(&mut self, position: Position, end: usize) {
        (self.position, self.previous) = (position, Span::empty_at(end));
    }
}
