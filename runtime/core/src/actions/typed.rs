//! The listener that runs a grammar's actions.

use gramlet_tables::Tables;

use super::interface::Actions;
use crate::engine::Halt;
use crate::grammar::Compiled;
use crate::parse::{Listener, Part, Reduction};
use crate::spans::Spans;
use crate::symbols::Symbols;
use crate::text::Span;
use crate::token::Incoming;

/// An action or a conversion has failed.
pub struct Failure<E> {
    pub error: E,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub enum Place {
    Token(Span),
    /// With its span, if anyone has been keeping spans.
    Reduction(Reduction, Option<Span>),
}

/// Gives what came with a token. `after` is where the lexer stood after it.
pub trait Payloads<T> {
    fn take(&mut self, after: usize) -> T;
}

/// A token of a text has only its span.
impl Payloads<()> for () {
    #[inline(always)]
    fn take(&mut self, _: usize) {}
}

/// Runs actions, and stops the parse if one fails.
pub struct Typed<'a, A: Actions, P> {
    pub actions: &'a mut A,
    pub payloads: P,
    /// Kept only if an action needs them.
    pub spans: Spans,
    reductions: usize,
    pub failure: Option<Failure<A::Error>>,
}

impl<'a, A: Actions, P: Payloads<A::Payload>> Typed<'a, A, P> {
    const TABLES: &'static Tables = <A::Grammar as Compiled>::TABLES;

    /// `origin` is as [`Lexer::origin`](crate::lexer::Lexer::origin).
    #[inline(always)]
    pub fn new(actions: &'a mut A, payloads: P, origin: usize) -> Self {
        Self { actions, payloads, spans: Spans::new(origin), reductions: 0, failure: None }
    }

    /// Notes a token's span, and gives its payload.
    #[inline(always)]
    fn receive(&mut self, incoming: Incoming) -> A::Payload {
        if A::SPANS {
            self.spans.shift(Self::TABLES, incoming.token);
        }
        self.payloads.take(incoming.after)
    }

    /// Counts a reduction, so that it can be found again if its action has failed.
    #[inline(always)]
    fn count(
        &mut self,
        production: usize,
        symbols: Option<&Symbols>,
        result: Result<(), (A::Error, Part)>,
    ) -> Result<(), Halt> {
        self.reductions += 1;
        let Err((error, part)) = result else { return Ok(()) };
        let reduction = Reduction { number: self.reductions, part };
        let recorded = || symbols.map(|symbols| reduction.span(Self::TABLES, production, symbols));
        let place = Place::Reduction(reduction, self.actions.blamed().or_else(recorded));
        self.fail(error, place)
    }

    #[inline(always)]
    fn fail(&mut self, error: A::Error, place: Place) -> Result<(), Halt> {
        self.failure = Some(Failure { error, place });
        Err(Halt::Stopped)
    }
}

impl<A: Actions, P: Payloads<A::Payload>> Listener for Typed<'_, A, P> {
    #[inline(always)]
    fn shift(&mut self, incoming: Incoming) -> Result<(), Halt> {
        let (token, payload) = (incoming.token, self.receive(incoming));
        match self.actions.shift(token.terminal, token.span, payload) {
            Ok(()) => Ok(()),
            Err(error) => self.fail(error, Place::Token(token.span)),
        }
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        let result = self.actions.reduce(production, &mut self.spans);
        self.count(production, symbols, result)
    }

    #[inline(always)]
    fn finish(&mut self, incoming: Incoming, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        let payload = self.receive(incoming);
        let result = self.actions.finish(production, incoming.token.span, payload, &mut self.spans);
        self.count(production, symbols, result)
    }
}
