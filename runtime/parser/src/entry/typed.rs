//! The listener that runs a grammar's actions.

use alloc::vec::Vec;

use gramlet_tables::Tables;

use super::actions::Actions;
use super::grammar::Compiled;
use super::sources::Payloads;
use super::values::pop;
use crate::core::engine::Halt;
use crate::core::parse::{Listener, Part, Reduction};
use crate::core::spans::Spans;
use crate::core::symbols::Symbols;
use crate::core::token::{Incoming, Token};
use crate::mending::recovery::Recovering;
use crate::text::Span;

/// An action or a conversion has failed.
pub(super) struct Failure<E> {
    pub error: E,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Token(Span),
    /// With its span, if anyone has been keeping spans.
    Reduction(Reduction, Option<Span>),
}

impl Place {
    pub fn span(self) -> Option<Span> {
        match self {
            Self::Token(span) => Some(span),
            Self::Reduction(_, span) => span,
        }
    }
}

/// Runs actions until one fails. Then it stops the parse, or if `RECOVERS` lets it go on without them.
pub(super) struct Typed<'a, A: Actions, P, const RECOVERS: bool> {
    actions: &'a mut A,
    payloads: P,
    /// Kept only if an action needs them.
    spans: Spans,
    /// The finished symbols, kept only if some may have to be discarded.
    symbols: Vec<u16>,
    reductions: usize,
    /// How many symbols lie above the last that holds a token which recovery guessed.
    above_guess: Option<usize>,
    /// Whether the value has been given up.
    pub is_muted: bool,
    /// Whether there has been an error. Until then nothing is muted, guessed or made up, so one test serves for all.
    pub is_troubled: bool,
    pub failure: Option<Failure<A::Error>>,
}

impl<'a, A: Actions, P: Payloads<A::Payload>, const RECOVERS: bool> Typed<'a, A, P, RECOVERS> {
    const TABLES: &'static Tables = <A::Grammar as Compiled>::TABLES;
    const DISCARDS: bool = RECOVERS && Self::TABLES.catches;

    /// `origin` is as [`Lexer::origin`](crate::core::lexer::Lexer::origin).
    #[inline(always)]
    pub fn new(actions: &'a mut A, payloads: P, origin: usize) -> Self {
        Self {
            actions,
            payloads,
            spans: Spans::new(origin),
            symbols: Vec::new(),
            reductions: 0,
            above_guess: None,
            is_muted: false,
            is_troubled: false,
            failure: None,
        }
    }

    #[inline(always)]
    fn is_troubled(&self) -> bool {
        RECOVERS && self.is_troubled
    }

    #[inline(always)]
    fn note_token(&mut self, token: Token) {
        if A::SPANS {
            self.spans.shift(Self::TABLES, token);
        }
        if Self::DISCARDS {
            self.symbols.push(token.terminal as u16);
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
            self.payloads.take(after);
        }
        !is_made_up && !self.is_muted
    }

    /// The token comes in pieces, so that the fast loop need not put every token in memory.
    #[cold]
    fn insert(&mut self, terminal: usize, span: Span) {
        if !self.is_muted {
            self.note_token(Token { terminal, span });
            self.is_muted = self.actions.insert(terminal, span).is_none();
        }
    }

    #[inline(always)]
    fn note_reduction(
        &mut self,
        production: usize,
        symbols: Option<&Symbols>,
        result: Result<(), (A::Error, Part)>,
    ) -> Result<(), Halt> {
        let productions = Self::TABLES.productions();
        self.reductions += 1;
        if let Err((error, part)) = result {
            let reduction = Reduction { number: self.reductions, part };
            let recorded = || symbols.map(|symbols| reduction.span(Self::TABLES, production, symbols));
            let place = Place::Reduction(reduction, self.actions.blamed().or_else(recorded));
            return self.fail(error, place, self.above_guess.is_some_and(|above| above < part[0].into()));
        }
        if Self::DISCARDS {
            self.symbols.truncate(self.symbols.len() - productions.length(production));
            self.symbols.push(productions.symbol(production) as u16);
        }
        if self.is_troubled()
            && let Some(above) = &mut self.above_guess
        {
            *above = (*above + 1).saturating_sub(productions.length(production));
        }
        Ok(())
    }

    /// [`Actions::finish`] takes a token from the text, so one that has been made up is reduced apart.
    #[cold]
    fn reduce_apart(&mut self, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        self.reduce(production, symbols)
    }

    /// What fails on a guess of recovery's is no mistake of the text's. Only the value is lost.
    #[inline(always)]
    fn fail(&mut self, error: A::Error, place: Place, is_on_guess: bool) -> Result<(), Halt> {
        self.is_muted = true;
        self.is_troubled = true;
        if !(RECOVERS && is_on_guess) {
            self.failure = Some(Failure { error, place });
        }
        if RECOVERS { Ok(()) } else { Err(Halt::Stopped) }
    }
}

impl<A: Actions, P: Payloads<A::Payload>, const RECOVERS: bool> Listener for Typed<'_, A, P, RECOVERS> {
    #[inline(always)]
    fn shift(&mut self, incoming: Incoming) -> Result<(), Halt> {
        if self.is_troubled() && !self.is_usual(incoming) {
            return Ok(());
        }
        let (token, payload) = (incoming.token, self.payloads.take(incoming.after));
        self.note_token(token);
        let converted = self.actions.shift(token.terminal, token.span, payload);
        converted.or_else(|error| self.fail(error, Place::Token(token.span), incoming.is_guess))
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        if self.is_troubled() && self.is_muted {
            return Ok(());
        }
        let result = self.actions.reduce(production, &mut self.spans);
        self.note_reduction(production, symbols, result)
    }

    #[inline(always)]
    fn finish(&mut self, incoming: Incoming, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        if self.is_troubled() && !self.is_usual(incoming) {
            return if self.is_muted { Ok(()) } else { self.reduce_apart(production, symbols) };
        }
        let (token, payload) = (incoming.token, self.payloads.take(incoming.after));
        self.note_token(token);
        let result = self.actions.finish(production, token.span, payload, &mut self.spans);
        self.note_reduction(production, symbols, result)
    }

    #[inline(always)]
    fn expect_guess(&mut self) {
        self.above_guess = Some(0);
    }
}

impl<A: Actions, P: Payloads<A::Payload>> Recovering for Typed<'_, A, P, true> {
    fn discard(&mut self, count: usize) {
        if self.is_muted || !Self::DISCARDS {
            return;
        }
        for _ in 0..count {
            self.actions.discard(pop(&mut self.symbols).into());
        }
        if A::SPANS {
            self.spans.discard(count);
        }
        self.above_guess = self.above_guess.map(|above| above.saturating_sub(count));
    }

    fn has_failed(&self) -> bool {
        self.failure.is_some()
    }
}
