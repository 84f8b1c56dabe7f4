//! Steps a parse until it halts.

use gramlet_tables::{Engine, Tables};

use super::listener::{Delivery, Listener, Origin, Shifted};
use super::state::{Parse, Pending, Symbols};
use super::suspects::is_suspect;
use crate::engine::{self, Halt, Sink};
use crate::lexer::{Lexer, Position, Scanner, Source};

impl Parse<'_> {
    /// Parses until it halts. A token that is rejected has not been taken, and the parse can go on after a repair.
    ///
    /// `tables` are the parse's own. They are passed again so that a caller who has them as a constant gains by it.
    #[inline(always)]
    pub fn advance<S: Source, L: Listener<S::Payload> + ?Sized>(
        &mut self,
        tables: &'static Tables,
        source: &mut S,
        listener: &mut L,
    ) -> Halt {
        match &tables.engine {
            Engine::Backtrack(table) => self.choose_in_order(table, source, listener),
            Engine::Lr(_) | Engine::Ll(_) => self.stream(tables, source, listener),
        }
    }

    /// The same, compiled once, for all who run no actions.
    pub fn read(&mut self, scanner: &mut Scanner<'_>, listener: &mut dyn Listener<()>) -> Halt {
        self.advance(self.tables, scanner, listener)
    }

    /// The same again in the least code, for a caller that only looks for an error. It cannot do ordered choice.
    pub fn plod(&mut self, lexer: &mut dyn Lexer, listener: &mut dyn Listener<()>) -> Halt {
        loop {
            if let Err(halt) = self.step(lexer, listener) {
                return halt;
            }
        }
    }

    /// Makes the account of the symbols, if it has been put off.
    pub fn catch_up(&mut self, lexer: &mut dyn Lexer) {
        if !core::mem::take(&mut self.symbols.is_put_off) {
            return;
        }
        let start = Parse::new(self.tables, self.readings.splitter, self.text, self.entry, lexer);
        let (mut explorer, mut fork) = start.fork(lexer);
        let listener = &mut Tracked { tables: self.tables, symbols: &mut self.symbols, listener: &mut () };
        while fork.position.at < self.position.at {
            let next = explorer.peek(&fork);
            if explorer
                .take_heard(&mut fork, next, &mut Delivery { listener, shifted: Shifted::read(next.token, Some(())) })
                .is_err()
            {
                break;
            }
        }
    }

    /// Runs a copy of a parse on to its next error, and leaves the lexer fit for the original.
    pub fn preview(&self, lexer: &mut dyn Lexer) -> (Self, Halt) {
        let mut copy = Self { stops_at_suspects: false, ..self.clone() };
        let halt = copy.plod(lexer, &mut ());
        (copy, halt)
    }

    fn step(&mut self, lexer: &mut dyn Lexer, listener: &mut dyn Listener<()>) -> Result<(), Halt> {
        let shifted = self.next_decided(lexer, None)?.shifted;
        self.previous = shifted.token.span;
        let listener = &mut Tracked { tables: self.tables, symbols: &mut self.symbols, listener };
        // Through a pointer, the engine's many calls of its sink stay short.
        let sink: &mut dyn Sink = &mut Delivery { listener, shifted };
        engine::feed_owned(
            &self.tables.engine,
            &mut self.stack,
            shifted.token.terminal,
            sink,
            &mut self.readings.choices,
        )
    }

    /// The outer loop finds a token by [`Parse::next_decided`], which handles everything. The inner loop then goes on for as
    /// long as the quick scan finds tokens that the parser can take and that raise no doubt.
    #[inline(always)]
    fn stream<S: Source, L: Listener<S::Payload> + ?Sized>(
        &mut self,
        tables: &'static Tables,
        source: &mut S,
        listener: &mut L,
    ) -> Halt {
        loop {
            let Pending { shifted: Shifted { token, origin, is_guess }, after } =
                match self.next_decided(source.lexer(), listener.gaps()) {
                    Ok(next) => next,
                    Err(halt) => return halt,
                };
            if is_guess {
                listener.doubt();
            }
            let mut position = self.position;
            source.lexer().settle(position);
            let payload =
                if let Origin::Read(()) = origin { source.payload(Position { at: after, ..position }) } else { None };
            let mut shifted = Shifted { is_guess, ..Shifted::read(token, payload) };
            let is_quick = self.script.is_empty()
                && self.pending.is_empty()
                && !self.doubts.follows_guess
                && source.lexer().allows_quick(position);
            let bytes = if is_quick { self.text.bytes() } else { &[] };
            let mut stack = core::mem::take(&mut self.stack);
            let halt = loop {
                self.previous = shifted.token.span;
                let listener = &mut Tracked { tables, symbols: &mut self.symbols, listener };
                let terminal = shifted.token.terminal;
                let choose = |_| self.readings.choices.pop().map(usize::from);
                if let Err(halt) =
                    engine::feed(&tables.engine, &mut stack, terminal, &mut Delivery { listener, shifted }, choose)
                {
                    break Some(halt);
                }
                let mut after = position;
                let admits = |terminal| engine::admits(tables, self.readings.splitter, stack.entries(), terminal);
                let Some(token) = source.quick(tables, bytes, &mut after, admits, listener.listener.gaps()) else {
                    break None;
                };
                if engine::outlook(&tables.engine, stack.entries(), token.terminal) != Some(true)
                    || is_suspect(tables, bytes, token, &mut |it| {
                        engine::outlook(&tables.engine, stack.entries(), it) != Some(false)
                    }) && after.at > self.doubts.cleared
                    || !source.enter(tables, &mut after, token)
                {
                    break None;
                }
                position = after;
                shifted = Shifted::read(token, source.payload(position));
            };
            (self.stack, self.position) = (stack, position);
            if let Some(halt) = halt {
                return halt;
            }
        }
    }
}

/// Keeps a parse's own account of the symbols, beside its listener's.
struct Tracked<'a, L: ?Sized> {
    tables: &'static Tables,
    symbols: &'a mut Symbols,
    listener: &'a mut L,
}

impl<P, L: Listener<P> + ?Sized> Listener<P> for Tracked<'_, L> {
    #[inline(always)]
    fn shift(&mut self, shifted: Shifted<P>) -> Result<(), Halt> {
        self.symbols.shift(self.tables, shifted.token, matches!(shifted.origin, Origin::Read(_)));
        self.listener.shift(shifted)
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        self.symbols.reduce(self.tables, production);
        self.listener.reduce(production)
    }

    #[inline(always)]
    fn finish(&mut self, shifted: Shifted<P>, production: usize) -> Result<(), Halt> {
        self.symbols.shift(self.tables, shifted.token, matches!(shifted.origin, Origin::Read(_)));
        self.symbols.reduce(self.tables, production);
        self.listener.finish(shifted, production)
    }

    #[inline(always)]
    fn skips_idle(&self) -> bool {
        self.listener.skips_idle()
    }
}
