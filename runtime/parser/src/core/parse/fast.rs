//! The fast loop: read a token, and feed it to the table.
//!
//! It is inlined where the tables are a constant and the lexer, the engine and the listener have known types. For a
//! grammar with a bare table, all that speaks of holding tokens is compiled away, and so is the guard `()`.

use gramlet_tables::Tables;

use super::cursor::Cursor;
use super::listener::{Delivery, Listener};
use crate::core::engine::{Bounded, Halt, InlineEngine, Storage, Table, View};
use crate::core::lexer::{InlineLexer, Next, Request, Shortcut};
use crate::core::question::{Answer, Ask};
use crate::core::symbols::Symbols;
use crate::core::token::Incoming;
use crate::text::Span;

/// All that the loop works with, apart from its cursor.
pub struct FastLoop<'a, E, X, S, L> {
    pub tables: &'static Tables,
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
    fn passes<E: InlineEngine>(&mut self, next: Next, lexer: &impl InlineLexer, parser: Asked<'_, E>) -> bool;
}

/// Lets every token pass.
impl Guard for () {
    #[inline(always)]
    fn is_open(&self) -> bool {
        true
    }

    #[inline(always)]
    fn passes<E: InlineEngine>(&mut self, _: Next, _: &impl InlineLexer, _: Asked<'_, E>) -> bool {
        true
    }
}

/// A token that the cursor has moved past, and whether the engine is to hold it.
#[derive(Clone, Copy)]
pub struct Due {
    pub token: Incoming,
    pub must_hold: bool,
}

impl<E: InlineEngine, X: InlineLexer, S: Shortcut, L: Listener> FastLoop<'_, E, X, S, L> {
    /// Parses until it halts.
    #[inline(always)]
    pub fn run(mut self, cursor: &mut Cursor<Bounded<impl Storage>>) -> Halt {
        loop {
            if let Some(due) = self.next(cursor, &mut ())
                && let Err(halt) = self.take(cursor, due)
            {
                return halt;
            }
        }
    }

    /// Takes a token that the caller has found, and goes on until the guard stops it. A halt comes with the span of the
    /// token that has caused it.
    #[inline(always)]
    pub fn resume(
        mut self,
        cursor: &mut Cursor<Bounded<impl Storage>>,
        mut due: Due,
        guard: &mut impl Guard,
    ) -> Result<(), (Halt, Span)> {
        loop {
            self.take(cursor, due).map_err(|halt| (halt, due.token.token.span))?;
            match self.next(cursor, guard) {
                Some(next) => due = next,
                None => return Ok(()),
            }
        }
    }

    /// A token that the engine releases, or else the next of the text, unless the guard stops that.
    #[inline(always)]
    fn next(&mut self, cursor: &mut Cursor<Bounded<impl Storage>>, guard: &mut impl Guard) -> Option<Due> {
        if let Some(token) = self.engine.release() {
            if token.is_guess {
                self.listener.expect_guess();
            }
            return Some(Due { token, must_hold: false });
        } else if !guard.is_open() {
            return None;
        }
        let (tables, shortcut) = (self.tables, self.shortcut);
        let parser = Asked { tables, engine: &*self.engine, stack: cursor.stack.view() };
        let mut after = cursor.position;
        let request = Request { tables, shortcut, parser, gaps: self.listener.gaps(), from: after.at };
        let token = self.lexer.read_inline(&mut after, request);
        if !guard.passes(Next { token, after }, self.lexer, parser) {
            return None;
        }
        self.lexer.enter_inline(tables, &mut after, token);
        cursor.pass(Next { token, after });
        Some(Due { token: Incoming::read(token, after.at), must_hold: self.engine.is_holding() })
    }

    #[inline(always)]
    fn take(&mut self, cursor: &mut Cursor<Bounded<impl Storage>>, Due { token, must_hold }: Due) -> Result<(), Halt> {
        let Self { tables, engine, listener, symbols, .. } = self;
        if !(E::MAY_HOLD && must_hold) {
            let sink = &mut Delivery { tables, token, listener: &mut **listener, symbols: symbols.as_deref_mut() };
            let fed = E::Table::feed(tables, &mut cursor.stack, token.token.terminal, sink, |row| engine.choose(row));
            if !(E::MAY_HOLD && fed == Err(Halt::Split)) {
                return fed;
            }
        }
        engine.hold(tables, cursor.stack.entries(), token)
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
