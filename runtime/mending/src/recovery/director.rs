//! Finds the next token of a parse that recovers: in the script that a repair has left, or else in the text.

use alloc::collections::VecDeque;

use gramlet_core::engine::Halt;
use gramlet_core::lexer::{GapKind, Gaps, Lexer, Next};
use gramlet_core::parse::{Parse, Supervisor};
use gramlet_core::question::Ask;
use gramlet_core::token::{Incoming, Token};
use gramlet_tables::Tables;

use super::suspects::{self, Suspect, may_have_overrun};
use crate::spelling::{SpellChecker, could_be_keyword};

/// Something that the text alone would not have led to.
#[derive(Clone, Copy)]
pub(super) enum Instruction {
    Insert {
        token: Token,
        is_guess: bool,
    },
    /// Passes over some tokens. They open and close nothing.
    Delete {
        count: usize,
    },
    /// Ends the next token at an offset. What is left of it is taken as this terminal, or else passed over.
    Cut {
        end: usize,
        terminal: Option<usize>,
    },
}

#[derive(Default)]
pub struct Director {
    /// These come before any more text is read.
    pub(super) script: VecDeque<Instruction>,
    pub(super) spelling: SpellChecker,
    /// Whether to stop the parse before a suspect, which is then left here.
    pub(super) stops_at_suspects: bool,
    pub(super) suspect: Option<Suspect>,
    /// Whether the last token was a guess. How the next is read then rests on that guess.
    follows_guess: bool,
}

impl Director {
    /// An error has been dealt with, so whatever pointed to it is spent.
    pub(super) fn start_afresh(&mut self, parse: &mut Parse<'_>) {
        self.spelling = SpellChecker::default();
        self.suspect = None;
        self.follows_guess = false;
        parse.unfinished = None;
        parse.meant = None;
        parse.engine.note_repair();
    }

    /// `None` if it only passes over text.
    fn follow(
        &mut self,
        instruction: Instruction,
        parse: &mut Parse<'_>,
        lexer: &mut dyn Lexer,
        mut gaps: Gaps<'_>,
    ) -> Option<Incoming> {
        match instruction {
            Instruction::Insert { token, is_guess } => {
                self.follows_guess = is_guess;
                let next = Next { token, after: parse.cursor.position };
                Some(Incoming { is_made_up: true, is_guess, ..parse.move_past(lexer, next) })
            }
            Instruction::Delete { count } => {
                for _ in 0..count {
                    let next = parse.peek(lexer, gaps.reborrow());
                    parse.cursor.pass(next);
                    gaps.note(GapKind::Dropped, next.token.span);
                }
                None
            }
            Instruction::Cut { end, terminal } => {
                let mut next = parse.peek(lexer, gaps.reborrow());
                next.token.span.end = end;
                next.after.at = end;
                let Some(terminal) = terminal else {
                    parse.cursor.pass(next);
                    gaps.note(GapKind::Dropped, next.token.span);
                    return None;
                };
                next.token.terminal = terminal;
                Some(Incoming { is_guess: true, ..parse.move_past(lexer, next) })
            }
        }
    }
}

impl Supervisor for Director {
    fn next(&mut self, parse: &mut Parse<'_>, lexer: &mut dyn Lexer, mut gaps: Gaps<'_>) -> Result<Incoming, Halt> {
        while let Some(instruction) = self.script.pop_front() {
            if let Some(token) = self.follow(instruction, parse, lexer, gaps.reborrow()) {
                return Ok(token);
            }
        }

        let was_unfinished = parse.unfinished.is_some();
        let next = parse.check_next(lexer, gaps)?;
        let unfinished = parse.unfinished.filter(|_| !was_unfinished);
        let suspect = suspects::examine(parse, lexer, next, unfinished, &mut self.spelling);
        // A suspect that is still here has been stopped for already, and let off.
        let is_let_off = self.suspect.take().is_some();
        if suspect.is_some() && self.stops_at_suspects && !is_let_off {
            self.suspect = suspect;
            return Err(Halt::Stopped);
        }
        Ok(Incoming { is_guess: core::mem::take(&mut self.follows_guess), ..parse.move_past(lexer, next) })
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.script.is_empty() && !self.follows_guess
    }

    #[inline(always)]
    fn ignores(
        &self,
        tables: &'static Tables,
        bytes: &[u8],
        Incoming { token, after, .. }: Incoming,
        parser: impl Ask + Copy,
    ) -> bool {
        let is_suspect = could_be_keyword(tables, bytes, token, parser) || may_have_overrun(tables, bytes, token);
        !is_suspect || after <= self.spelling.cleared
    }
}
