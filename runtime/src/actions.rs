//! The listener that runs a grammar's actions.

use alloc::vec::Vec;

use crate::Span;
use crate::engine::Halt;
use crate::listener::{Listener, Reduction, Spans};
use crate::tables::Tables;
use crate::tokens::Token;
use crate::values::pop;

/// The symbols of a handle that an alternative covers, as [`Spans::of`] counts them. An `#[inline]` rule's are not all.
pub type Part = [u16; 2];

/// What the macro writes for a grammar: one stack for each type of value, and the code that works on them.
pub trait Actions {
    /// An outside lexer's token, or `()`.
    type Payload;
    type Error;

    const TABLES: &'static Tables;
    /// Whether spans are kept: if an action binds one, if `error` needs one, or if the parse is careful from the start.
    const SPANS: bool;

    /// Pushes a token's value, if some action needs it.
    fn shift(&mut self, terminal: usize, span: Span, payload: Self::Payload) -> Result<(), Self::Error>;
    /// Does the same for `error`, or for a token that is missing. Fails if no value can be made up.
    fn insert(&mut self, terminal: usize, span: Span) -> Option<()>;
    fn reduce(&mut self, production: usize, spans: &Spans) -> Result<(), (Self::Error, Part)>;
    /// `shift` and then `reduce`, for the productions that the table fuses. The token's value goes on no stack.
    fn finish(
        &mut self,
        production: usize,
        span: Span,
        payload: Self::Payload,
        spans: &Spans,
    ) -> Result<(), (Self::Error, Part)>;
    /// Drops the top symbol's value.
    fn discard(&mut self, symbol: usize);
    /// The span of the action that has just failed, if that is an inlined one which no [`Part`] can name.
    fn blamed(&self) -> Option<Span> {
        None
    }
}

/// Where an action or a conversion failed.
#[derive(Clone, Copy)]
pub(crate) enum Site {
    Token(Span),
    /// Its span is known if spans are kept.
    Reduction(Reduction, Option<Span>),
}

impl Site {
    /// The span, or else the means to find it.
    pub fn span(self) -> Result<Span, Reduction> {
        match self {
            Self::Token(span) => Ok(span),
            Self::Reduction(reduction, span) => span.ok_or(reduction),
        }
    }
}

/// Runs actions until one fails. Then it stops the parse, or if `RECOVERING` lets it go on without them.
pub(crate) struct Typed<'a, A: Actions, const RECOVERING: bool> {
    actions: &'a mut A,
    spans: Spans,
    /// The finished symbols, kept only if some may have to be discarded.
    symbols: Vec<u16>,
    reductions: usize,
    /// Whether the value has been given up.
    pub muted: bool,
    pub failure: Option<(A::Error, Site)>,
}

impl<'a, A: Actions, const RECOVERING: bool> Typed<'a, A, RECOVERING> {
    const DISCARDS: bool = RECOVERING && A::TABLES.catches;

    #[inline(always)]
    pub fn new(actions: &'a mut A) -> Self {
        Self { actions, spans: Spans::default(), symbols: Vec::new(), reductions: 0, muted: false, failure: None }
    }

    #[inline(always)]
    fn note_token(&mut self, terminal: usize, span: Span) {
        if A::SPANS {
            self.spans.push(span);
        }
        if Self::DISCARDS {
            self.symbols.push(terminal as u16);
        }
    }

    #[inline(always)]
    fn note_reduction(&mut self, production: usize, result: Result<(), (A::Error, Part)>) -> Result<(), Halt> {
        self.reductions += 1;
        if let Err((error, part)) = result {
            let span: Option<Span> =
                self.actions.blamed().or_else(|| A::SPANS.then(|| self.spans.of(part[0].into(), part[1].into())));
            return self.fail(error, Site::Reduction(Reduction { count: self.reductions, part }, span));
        }
        if A::SPANS {
            self.spans.merge(A::TABLES.productions.length(production));
        }
        if Self::DISCARDS {
            self.symbols.truncate(self.symbols.len() - A::TABLES.productions.length(production));
            self.symbols.push(A::TABLES.productions.symbol(production) as u16);
        }
        Ok(())
    }

    #[cold]
    fn finish_with_insertion(&mut self, token: Token<A::Payload>, production: usize) -> Result<(), Halt> {
        self.shift(token)?;
        self.reduce(production)
    }

    #[inline(always)]
    fn fail(&mut self, error: A::Error, site: Site) -> Result<(), Halt> {
        (self.failure, self.muted) = (Some((error, site)), true);
        if RECOVERING { Ok(()) } else { Err(Halt::Stopped) }
    }
}

impl<A: Actions, const RECOVERING: bool> Listener<A::Payload> for Typed<'_, A, RECOVERING> {
    #[inline(always)]
    fn shift(&mut self, Token { terminal, span, payload }: Token<A::Payload>) -> Result<(), Halt> {
        if RECOVERING && self.muted {
            return Ok(());
        }
        self.note_token(terminal, span);
        match payload {
            Some(payload) => self.actions.shift(terminal, span, payload).or_else(|it| self.fail(it, Site::Token(span))),
            None => {
                self.muted = RECOVERING && self.actions.insert(terminal, span).is_none();
                Ok(())
            }
        }
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        if RECOVERING && self.muted {
            return Ok(());
        }
        let result = self.actions.reduce(production, &self.spans);
        self.note_reduction(production, result)
    }

    #[inline(always)]
    fn finish(&mut self, token: Token<A::Payload>, production: usize) -> Result<(), Halt> {
        match token.payload {
            _ if RECOVERING && self.muted => Ok(()),
            Some(payload) => {
                self.note_token(token.terminal, token.span);
                let result = self.actions.finish(production, token.span, payload, &self.spans);
                self.note_reduction(production, result)
            }
            None if RECOVERING => self.finish_with_insertion(token, production),
            None => Ok(()),
        }
    }

    fn discard(&mut self, count: usize) -> Span {
        if self.muted || !Self::DISCARDS {
            return Span::default();
        }
        for _ in 0..count {
            self.actions.discard(pop(&mut self.symbols) as usize);
        }
        self.spans.pop(count)
    }

    fn has_failed(&self) -> bool {
        self.failure.is_some()
    }
}
