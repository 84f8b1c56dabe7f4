//! The listener that runs a grammar's actions under `recover`.
//!
//! It differs from the core's in three ways. It makes up the values of inserted tokens. When an action fails it *mutes*
//! itself: no more actions run, but the parse goes on to find the other errors. And an action that fails on a token which
//! recovery has guessed is no mistake of the text's, so that gives no error, and only the value is lost.

use alloc::vec::Vec;

use gramlet_core::actions::{Actions, Payloads, Place, Typed, pop};
use gramlet_core::engine::Halt;
use gramlet_core::grammar::Compiled;
use gramlet_core::parse::Listener;
use gramlet_core::symbols::Symbols;
use gramlet_core::text::Span;
use gramlet_core::token::{Incoming, Token};
use gramlet_tables::Tables;

use crate::recovery::Recovering;

pub(super) struct Forgiving<'a, A: Actions, P> {
    pub typed: Typed<'a, A, P>,
    /// The finished symbols, kept only if an `error` alternative may discard some.
    symbols: Vec<u16>,
    /// How many symbols lie above the last that holds a guess.
    above_guess: Option<usize>,
    pub is_muted: bool,
    /// Whether there has been an error. Until then nothing is muted, guessed or made up, so one test serves for all.
    is_troubled: bool,
}

impl<'a, A: Actions, P: Payloads<A::Payload>> Forgiving<'a, A, P> {
    const TABLES: &'static Tables = <A::Grammar as Compiled>::TABLES;

    #[inline(always)]
    pub fn new(typed: Typed<'a, A, P>) -> Self {
        Self { typed, symbols: Vec::new(), above_guess: None, is_muted: false, is_troubled: false }
    }

    #[inline(always)]
    fn note_token(&mut self, terminal: usize) {
        if Self::TABLES.catches {
            self.symbols.push(terminal as u16);
        }
    }

    /// After an error: says whether a token is still to be converted in the usual way, and deals with it if not.
    #[inline(always)]
    fn is_usual(&mut self, Incoming { token, after, is_made_up, is_guess }: Incoming) -> bool {
        self.above_guess = if is_guess { Some(0) } else { self.above_guess.map(|above| above + 1) };
        if is_made_up {
            self.insert(token.terminal, token.span);
        } else if self.is_muted {
            // Nobody wants it, but the queue must not grow.
            self.typed.payloads.take(after);
        }
        !is_made_up && !self.is_muted
    }

    /// The token comes in pieces, so that the fast loop need not put every token in memory.
    #[cold]
    fn insert(&mut self, terminal: usize, span: Span) {
        if self.is_muted {
            return;
        }
        self.note_token(terminal);
        if A::SPANS {
            self.typed.spans.shift(Self::TABLES, Token { terminal, span });
        }
        self.is_muted = self.typed.actions.insert(terminal, span).is_none();
    }

    /// `outcome` is that of the production's action.
    #[inline(always)]
    fn note_reduction(&mut self, production: usize, outcome: Result<(), Halt>) {
        if outcome.is_err() {
            return self.mute(self.has_failed_on_guess());
        }
        let productions = Self::TABLES.productions();
        if Self::TABLES.catches {
            self.symbols.truncate(self.symbols.len() - productions.length(production));
            self.symbols.push(productions.symbol(production) as u16);
        }
        if self.is_troubled
            && let Some(above) = &mut self.above_guess
        {
            *above = (*above + 1).saturating_sub(productions.length(production));
        }
    }

    /// Whether the symbols of the action that has just failed reach down to a guess.
    #[inline(always)]
    fn has_failed_on_guess(&self) -> bool {
        match (self.typed.failure.as_ref().map(|failure| failure.place), self.above_guess) {
            (Some(Place::Reduction(reduction, _)), Some(above)) => above < reduction.part[0].into(),
            _ => false,
        }
    }

    /// [`Actions::finish`] takes a token from the text, so one that has been made up is reduced apart.
    #[cold]
    fn reduce_apart(&mut self, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        self.reduce(production, symbols)
    }

    #[inline(always)]
    fn mute(&mut self, has_failed_on_guess: bool) {
        self.is_muted = true;
        self.is_troubled = true;
        if has_failed_on_guess {
            self.typed.failure = None;
        }
    }
}

impl<A: Actions, P: Payloads<A::Payload>> Listener for Forgiving<'_, A, P> {
    #[inline(always)]
    fn shift(&mut self, incoming: Incoming) -> Result<(), Halt> {
        if self.is_troubled && !self.is_usual(incoming) {
            return Ok(());
        }
        self.note_token(incoming.token.terminal);
        if self.typed.shift(incoming).is_err() {
            self.mute(incoming.is_guess);
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        if self.is_troubled && self.is_muted {
            return Ok(());
        }
        let outcome = self.typed.reduce(production, symbols);
        self.note_reduction(production, outcome);
        Ok(())
    }

    #[inline(always)]
    fn finish(&mut self, incoming: Incoming, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        if self.is_troubled && !self.is_usual(incoming) {
            return if self.is_muted { Ok(()) } else { self.reduce_apart(production, symbols) };
        }
        self.note_token(incoming.token.terminal);
        let outcome = self.typed.finish(incoming, production, symbols);
        self.note_reduction(production, outcome);
        Ok(())
    }

    #[inline(always)]
    fn expect_guess(&mut self) {
        self.above_guess = Some(0);
    }
}

impl<A: Actions, P: Payloads<A::Payload>> Recovering for Forgiving<'_, A, P> {
    fn note_error(&mut self) {
        self.is_troubled = true;
    }

    fn discard(&mut self, count: usize) {
        if self.is_muted || !Self::TABLES.catches {
            return;
        }
        for _ in 0..count {
            self.typed.actions.discard(pop(&mut self.symbols).into());
        }
        if A::SPANS {
            self.typed.spans.discard(count);
        }
        self.above_guess = self.above_guess.map(|above| above.saturating_sub(count));
    }

    fn has_failed(&self) -> bool {
        self.typed.failure.is_some()
    }
}
