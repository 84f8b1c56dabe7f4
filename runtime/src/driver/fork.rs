//! Forks of a parse, on which tokens are only tried. No listener hears of them, so no action runs.

use gramlet_tables::{INVALID, Tables};

use super::part;
use super::state::{Next, Parse};
use crate::engine::{Halt, Overlay, Probe, Sink};
use crate::lexer::{Fault, Lexer, Position, Token};
use crate::text::Span;

/// Reading this many bytes costs about as much as one step of an engine.
const BYTES_PER_STEP: usize = 32;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fork {
    pub position: Position,
    pub stack: Overlay,
    /// The end of the last token, which is where another would be inserted.
    pub end: usize,
}

/// How far a fork gets in the text as it stands.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The number of tokens.
    pub taken: usize,
    /// The position at which it fails, or [`Reach::CLEAN`].
    pub at: usize,
    /// Whether it fails at text that is no token, and whether that is so however the text before it is read.
    pub meets_invalid: bool,
    pub meets_garbage: bool,
}

impl Reach {
    pub const CLEAN: usize = usize::MAX;

    pub fn is_clean(self) -> bool {
        self.at == Self::CLEAN
    }
}

/// Steps the forks of one parse, and counts the work.
pub(crate) struct Explorer<'a> {
    pub tables: &'static Tables,
    pub probe: Probe<'a>,
    pub lexer: &'a mut dyn Lexer,
    is_part: bool,
}

impl Parse<'_> {
    /// An explorer, and a fork that stands where the parse does.
    pub fn fork<'a>(&'a self, lexer: &'a mut dyn Lexer) -> (Explorer<'a>, Fork) {
        let (probe, stack) = self.probe();
        (
            Explorer { tables: self.tables, probe, lexer, is_part: self.is_part },
            Fork { position: self.position, stack, end: self.previous.end },
        )
    }
}

impl Fork {
    /// Moves past a token without taking it.
    pub fn pass(&mut self, next: Next) {
        (self.position, self.end) = (next.after, next.token.span.end);
    }
}

impl Explorer<'_> {
    pub fn peek(&mut self, fork: &Fork) -> Next {
        let mut after = fork.position;
        let token =
            self.lexer.read_quickly(&mut after, &mut |terminal| self.probe.admits(self.tables, &fork.stack, terminal));
        self.probe.steps += (after.at - fork.position.at) / BYTES_PER_STEP;
        let next = Next { token, after };
        if self.is_part {
            part::or_end(next, fork.position, self.lexer, &mut |it| self.probe.can_take(&fork.stack, it))
        } else {
            next
        }
    }

    /// If the token is rejected, the fork is spoilt.
    pub fn take(&mut self, fork: &mut Fork, next: Next) -> Result<(), Halt> {
        self.take_heard(fork, next, &mut ())
    }

    pub(super) fn take_heard(&mut self, fork: &mut Fork, next: Next, sink: &mut dyn Sink) -> Result<(), Halt> {
        self.probe.feed(&mut fork.stack, next.token.terminal, sink)?;
        fork.pass(next);
        self.lexer.enter(&mut fork.position, next.token);
        Ok(())
    }

    /// The fork after a token that is made up, unless that is rejected.
    pub fn insert(&mut self, fork: &Fork, terminal: usize) -> Option<Fork> {
        let mut next = Fork { stack: self.probe.after(&fork.stack, terminal)?, ..*fork };
        self.lexer.enter(&mut next.position, Token { terminal, span: Span::empty_at(fork.end) });
        Some(next)
    }

    /// Parses on for some tokens at most.
    pub fn race(&mut self, fork: &mut Fork, tokens: usize) -> Reach {
        let mut reach = Reach { taken: 0, at: Reach::CLEAN, meets_invalid: false, meets_garbage: false };
        while reach.taken < tokens {
            let next = self.peek(fork);
            match self.take(fork, next) {
                Ok(()) => reach.taken += 1,
                Err(Halt::Rejected) => {
                    reach.meets_invalid = next.token.terminal == INVALID;
                    let fault = self.lexer.fault().filter(|_| reach.meets_invalid);
                    reach.meets_garbage = reach.meets_invalid && fault.is_none() && !self.tables.lexes_in_context();
                    // A mode that swallows the rest of the text has not got far.
                    reach.at = if let Some(Fault::Unclosed(opener)) = fault { opener.start } else { fork.position.at };
                    break;
                }
                Err(_) => break,
            }
        }
        reach
    }
}
