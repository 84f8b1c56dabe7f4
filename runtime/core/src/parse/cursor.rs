//! A place in a parse: a stack, and a position in the text.
//!
//! A parse has one cursor that holds the real stack. A *fork* of it holds an overlay, so it is cheap to make, to copy and
//! to compare, and nothing that is done to it reaches the parse. No listener hears of a fork, so no action runs.

use gramlet_tables::Tables;

use crate::engine::{Halt, Overlay, Probe};
use crate::lexer::{Care, Lexer, Next, Position};
use crate::question::Ask;
use crate::token::Token;

/// Reading this many bytes costs about as much as one step of an engine.
const BYTES_PER_STEP: usize = 32;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor<S = Overlay> {
    /// At the end of the last token, before any skipped text.
    pub position: Position,
    pub stack: S,
    /// The offset at which the last token ends, which is where another would be inserted.
    pub end: usize,
}

/// The engine and the lexer that move the forks of one parse.
pub struct Machine<'a> {
    pub probe: Probe<'a>,
    pub lexer: &'a mut dyn Lexer,
}

impl Machine<'_> {
    pub fn tables(&self) -> &'static Tables {
        self.probe.base.tables
    }

    /// The work that has been done on the forks.
    pub fn steps(&self) -> usize {
        self.probe.base.steps.get()
    }
}

impl<S> Cursor<S> {
    /// Moves past a token, which the engine does not see.
    #[inline]
    pub fn pass(&mut self, next: Next) {
        self.position = next.after;
        self.end = next.token.span.end;
    }
}

impl Cursor {
    /// The next token. Nothing moves.
    pub fn peek(&self, Machine { probe, lexer }: &mut Machine<'_>) -> Next {
        let parser = probe.at(&self.stack);
        let mut after = self.position;
        let token = lexer.read(&mut after, &parser, Care::Quick);
        probe.base.spend((after.at - self.position.at) / BYTES_PER_STEP);
        lexer.offer(Next { token, after }, self.position, &parser)
    }

    pub fn can_take(&self, machine: &Machine<'_>, terminal: usize) -> bool {
        machine.probe.at(&self.stack).takes(terminal)
    }

    /// Takes the token that it has peeked at. If that is rejected, the cursor is spoilt.
    pub fn take(&mut self, machine: &mut Machine<'_>, next: Next) -> Result<(), Halt> {
        machine.probe.feed(&mut self.stack, next.token.terminal, &mut ())?;
        self.pass(next);
        machine.lexer.enter(&mut self.position, next.token);
        Ok(())
    }

    /// A fork that has taken a token which is not in the text, unless that is rejected.
    pub fn fork_with(&self, machine: &mut Machine<'_>, terminal: usize) -> Option<Self> {
        let mut fork = Self { stack: machine.probe.after(&self.stack, terminal)?, ..*self };
        machine.lexer.enter(&mut fork.position, Token::empty(terminal, self.end));
        Some(fork)
    }
}
