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
pub struct Parts<'a, E, X, S, L> {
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

/// Goes on until the guard stops it, or else gives a halt and the span of the token that has caused it.
///
/// `first` is a token that the caller has read, and that is ready to be fed.
#[inline(always)]
pub fn run<E: InlineEngine>(
    parts: Parts<'_, E, impl InlineLexer, impl Shortcut, impl Listener>,
    cursor: &mut Cursor<Bounded<impl Storage>>,
    mut first: Option<Incoming>,
    guard: &mut impl Guard,
) -> Result<(), (Halt, Span)> {
    let Parts { tables, engine, lexer, shortcut, listener, mut symbols } = parts;
    loop {
        let mut is_held = false;
        let token = if let Some(token) = first.take().or_else(|| engine.release()) {
            if token.is_guess {
                listener.expect_guess();
            }
            token
        } else if guard.is_open() {
            let parser = Asked { tables, engine: &*engine, stack: cursor.stack.view() };
            let mut after = cursor.position;
            let request = Request { tables, shortcut, parser, gaps: listener.gaps(), from: after.at };
            let token = lexer.read_inline(&mut after, request);
            if !guard.passes(Next { token, after }, lexer, parser) {
                return Ok(());
            }
            lexer.enter_inline(tables, &mut after, token);
            cursor.pass(Next { token, after });
            is_held = engine.is_holding();
            Incoming::read(token, after.at)
        } else {
            return Ok(());
        };

        let fed = if is_held {
            Err(Halt::Split)
        } else {
            let sink = &mut Delivery { tables, token, listener, symbols: symbols.as_deref_mut() };
            E::Table::feed(tables, &mut cursor.stack, token.token.terminal, sink, |row| engine.choose(row))
        };
        let taken = match fed {
            Err(Halt::Split) => engine.hold(tables, cursor.stack.entries(), token),
            fed => fed,
        };
        taken.map_err(|halt| (halt, token.token.span))?;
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
