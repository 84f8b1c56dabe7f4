//! The fast loop: read a token, and feed it to the table.
//!
//! It is inlined where the tables are a constant and the lexer, the engine and the listener have known types. For a
//! grammar with a bare table, all that speaks of holding tokens is compiled away, and so is the guard `()`.

use gramlet_tables::Tables;

use super::listener::{Delivery, Listener};
use crate::engine::{Bounded, Halt, InlineEngine, Storage, Table, View};
use crate::lexer::{InlineLexer, Position, Request, Shortcut};
use crate::question::{Answer, Ask};
use crate::symbols::Symbols;
use crate::text::Span;
use crate::token::Incoming;

/// All that the loop works with.
///
/// It has a stack and a position, and not one cursor. A layer may lend the position to code that is not inlined, which puts it in
/// memory, and the stack should stay in registers even so.
pub struct FastLoop<'a, B, E, X, S, L> {
    pub tables: &'static Tables,
    pub stack: &'a mut Bounded<B>,
    pub position: &'a mut Position,
    pub engine: &'a mut E,
    pub lexer: &'a mut X,
    pub shortcut: S,
    pub listener: &'a mut L,
    pub symbols: Option<&'a mut Symbols>,
}

/// Says where the loop must stop and leave the next token to its caller.
pub trait Guard {
    /// Whether the next token may be read at all.
    fn is_open(&self) -> bool;

    /// Whether a token that has been read may be taken.
    fn passes<E: InlineEngine>(&mut self, token: Incoming, lexer: &impl InlineLexer, parser: Asked<'_, E>) -> bool;
}

/// Lets every token pass.
impl Guard for () {
    #[inline(always)]
    fn is_open(&self) -> bool {
        true
    }

    #[inline(always)]
    fn passes<E: InlineEngine>(&mut self, _: Incoming, _: &impl InlineLexer, _: Asked<'_, E>) -> bool {
        true
    }
}

/// Why the loop has ended.
pub enum Exit {
    /// The engine has halted, on the token at this span.
    Halted(Halt, Span),
    /// The guard has stopped it before a token.
    Guarded,
}

impl<B: Storage, E: InlineEngine, X: InlineLexer, S: Shortcut, L: Listener> FastLoop<'_, B, E, X, S, L> {
    #[inline(always)]
    pub fn run(mut self, guard: &mut impl Guard) -> Exit {
        loop {
            // The tokens that the engine has held come before any more are read.
            let token = if let Some(token) = self.engine.release() {
                if token.is_guess {
                    self.listener.expect_guess();
                }
                token
            } else if let Some(token) = self.read(guard) {
                token
            } else {
                return Exit::Guarded;
            };
            if let Err(halt) = self.take(token) {
                return Exit::Halted(halt, token.token.span);
            }
        }
    }

    /// Moves the position past the next token of the text, unless the guard forbids it.
    #[inline(always)]
    fn read(&mut self, guard: &mut impl Guard) -> Option<Incoming> {
        if !guard.is_open() {
            return None;
        }
        let (tables, shortcut, before) = (self.tables, self.shortcut, *self.position);
        let parser = Asked { tables, engine: &*self.engine, stack: self.stack.view() };
        let request = Request { tables, shortcut, parser, gaps: self.listener.gaps(), from: before.at };
        let token = self.lexer.read_inline(self.position, request);
        let incoming = Incoming::read(token, self.position.at);
        if !guard.passes(incoming, self.lexer, parser) {
            *self.position = before;
            return None;
        }
        self.lexer.enter_inline(tables, self.position, token);
        Some(incoming)
    }

    #[inline(always)]
    fn take(&mut self, token: Incoming) -> Result<(), Halt> {
        let Self { tables, stack, position, engine, listener, symbols, .. } = self;
        if !(E::MAY_HOLD && engine.is_holding()) {
            let sink = &mut Delivery { tables, token, listener: &mut **listener, symbols: symbols.as_deref_mut() };
            let fed = E::Table::feed(tables, &mut **stack, token.token.terminal, sink, |row| engine.choose(row));
            if !(E::MAY_HOLD && fed == Err(Halt::Split)) {
                return fed;
            }
        }
        // A token that was released has its choices made, so this one has just been read. Making it anew spares the loop
        // from keeping all its fields.
        engine.hold(tables, stack.entries(), Incoming::read(token.token, position.at))
    }
}

/// The parser, where the loop stands.
pub struct Asked<'a, E> {
    pub tables: &'static Tables,
    pub engine: &'a E,
    pub stack: View<'a>,
}

impl<E> Clone for Asked<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Asked<'_, E> {}

impl<E: InlineEngine> Ask for Asked<'_, E> {
    #[inline(always)]
    fn ask(&self, terminals: &[usize]) -> Answer {
        self.engine.ask(self.tables, self.stack, terminals)
    }
}
