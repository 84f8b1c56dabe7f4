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
use crate::core::token::Incoming;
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
    /// Whether either of those two applies, so that one test serves for as long as the text is valid.
    is_troubled: bool,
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
    fn is_muted(&self) -> bool {
        self.is_troubled() && self.is_muted
    }

    /// `None` if the token is made up.
    #[inline(always)]
    fn payload(&mut self, token: Incoming) -> Option<A::Payload> {
        if RECOVERS && token.is_made_up { None } else { self.payloads.take(token.after) }
    }

    #[inline(always)]
    fn note_token(&mut self, Incoming { token, is_guess, .. }: Incoming) {
        if A::SPANS {
            self.spans.shift(Self::TABLES, token);
        }
        if Self::DISCARDS {
            self.symbols.push(token.terminal as u16);
        }
        if RECOVERS && is_guess {
            self.expect_guess();
        } else if self.is_troubled()
            && let Some(above) = &mut self.above_guess
        {
            *above += 1;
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

    /// [`Actions::finish`] cannot make a value up.
    #[cold]
    fn finish_with_insertion(
        &mut self,
        token: Incoming,
        production: usize,
        symbols: Option<&Symbols>,
    ) -> Result<(), Halt> {
        self.shift(token)?;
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
        // It is taken even if nobody wants it, so that the queue does not grow.
        let payload = self.payload(incoming);
        if self.is_muted() {
            return Ok(());
        }
        self.note_token(incoming);
        let token = incoming.token;
        let Some(payload) = payload else {
            self.is_muted = RECOVERS && self.actions.insert(token.terminal, token.span).is_none();
            self.is_troubled = true;
            return Ok(());
        };
        let converted = self.actions.shift(token.terminal, token.span, payload);
        converted.or_else(|error| self.fail(error, Place::Token(token.span), incoming.is_guess))
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        if self.is_muted() {
            return Ok(());
        }
        let result = self.actions.reduce(production, &mut self.spans);
        self.note_reduction(production, symbols, result)
    }

    #[inline(always)]
    fn finish(&mut self, token: Incoming, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        match self.payload(token) {
            _ if self.is_muted() => Ok(()),
            Some(payload) => {
                self.note_token(token);
                let result = self.actions.finish(production, token.token.span, payload, &mut self.spans);
                self.note_reduction(production, symbols, result)
            }
            None if RECOVERS => self.finish_with_insertion(token, production, symbols),
            None => Ok(()),
        }
    }

    #[inline(always)]
    fn expect_guess(&mut self) {
        if RECOVERS {
            self.above_guess = Some(0);
            self.is_troubled = true;
        }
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
