//! Steps a parse until it halts.

use alloc::vec::Vec;

use gramlet_tables::{Engine, Tables};

use super::fork::Next;
use super::listener::{Delivery, Listener, Origin, Shifted};
use super::part;
use super::state::{Parse, Step, Symbols};
use super::suspects::is_suspect;
use crate::engine::{self, Halt, Overlay, Probe};
use crate::lexer::{Gap, GapKind, Lexer, Position, Scanner, Source, Token};
use crate::text::Span;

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
        match &self.tables.engine {
            Engine::Backtrack(table) => self.choose_in_order(table, scanner, listener),
            Engine::Lr(_) | Engine::Ll(_) => self.read_streaming(scanner, listener),
        }
    }

    /// The same again, for a caller that would rather not link ordered choice.
    #[inline(never)]
    pub fn read_streaming(&mut self, scanner: &mut Scanner<'_>, listener: &mut dyn Listener<()>) -> Halt {
        self.stream(self.tables, scanner, listener)
    }

    /// Makes the account of the symbols, if it has been put off.
    pub fn catch_up(&mut self, lexer: &mut dyn Lexer) {
        if !core::mem::take(&mut self.symbols.is_put_off) {
            return;
        }
        let start = Parse::new(self.tables, self.text, self.entry, lexer);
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
        loop {
            if let Err(halt) = copy.step_unheard(lexer) {
                return (copy, halt);
            }
        }
    }

    fn step_unheard(&mut self, lexer: &mut dyn Lexer) -> Result<(), Halt> {
        let shifted = self.next(lexer, None)?;
        self.previous = shifted.token.span;
        let listener = &mut Tracked { tables: self.tables, symbols: &mut self.symbols, listener: &mut () };
        let mut stack = Overlay::of(self.stack.entries());
        let mut probe = Probe::new(&self.tables.engine, self.stack.entries());
        probe.feed(&mut stack, shifted.token.terminal, &mut Delivery { listener, shifted })?;
        stack.apply(&mut self.stack)
    }

    /// The outer loop finds a token by [`Parse::next`], which handles everything. The inner loop then goes on for as
    /// long as the quick scan finds tokens that the parser can take and that raise no doubt.
    #[inline(always)]
    fn stream<S: Source, L: Listener<S::Payload> + ?Sized>(
        &mut self,
        tables: &'static Tables,
        source: &mut S,
        listener: &mut L,
    ) -> Halt {
        loop {
            let Shifted { token, origin, is_guess } = match self.next(source.lexer(), listener.gaps()) {
                Ok(next) => next,
                Err(halt) => return halt,
            };
            if is_guess {
                listener.doubt();
            }
            let mut position = self.position;
            source.lexer().settle(position);
            let payload = if let Origin::Read(()) = origin { source.payload(position) } else { None };
            let mut shifted = Shifted { is_guess, ..Shifted::read(token, payload) };
            let is_quick = self.script.is_empty()
                && !self.doubts.follows_guess
                && listener.gaps().is_none()
                && source.lexer().allows_quick(position);
            let bytes = if is_quick { self.text.bytes() } else { &[] };
            let mut stack = core::mem::take(&mut self.stack);
            let halt = loop {
                self.previous = shifted.token.span;
                let listener = &mut Tracked { tables, symbols: &mut self.symbols, listener };
                let terminal = shifted.token.terminal;
                if let Err(halt) =
                    engine::feed(&tables.engine, &mut stack, terminal, &mut Delivery { listener, shifted })
                {
                    break Some(halt);
                }
                let mut after = position;
                let admits = |terminal| engine::admits(tables, stack.entries(), terminal);
                let Some(token) = source.quick(tables, bytes, &mut after, admits) else { break None };
                if !engine::can_take(&tables.engine, stack.entries(), token.terminal)
                    || is_suspect(tables, bytes, stack.entries(), token) && after.at > self.doubts.cleared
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

    /// Moves the position past the next token, from the script or else from the text, if the engine can take it.
    #[inline(never)]
    fn next(&mut self, lexer: &mut dyn Lexer, mut gaps: Option<&mut Vec<Gap>>) -> Result<Shifted<()>, Halt> {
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
        if let Some(gaps) = &mut gaps {
            // What was skipped before a token that was rejected is about to be read again.
            while gaps.pop_if(|gap| gap.span.start >= self.position.at).is_some() {}
        }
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
}
