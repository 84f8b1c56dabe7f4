//! Those who hear a whole parse, and the spans that they keep.

use alloc::vec::Vec;

use crate::Span;
use crate::actions::Part;
use crate::engine::{Halt, Sink};
use crate::tables::Productions;
use crate::tokens::Token;

/// Hears the symbols of a parse, in post-order. `P` is what a token carries.
pub(crate) trait Listener<P> {
    fn shift(&mut self, _token: Token<P>) -> Result<(), Halt> {
        Ok(())
    }

    fn reduce(&mut self, _production: usize) -> Result<(), Halt> {
        Ok(())
    }

    /// Both at once, for the last token of a production.
    #[inline(always)]
    fn finish(&mut self, token: Token<P>, production: usize) -> Result<(), Halt> {
        self.shift(token)?;
        self.reduce(production)
    }

    /// The last `count` symbols are given up for an `error`. Returns the text that they covered.
    fn discard(&mut self, _count: usize) -> Span {
        Span::default()
    }

    /// Whether an action has failed.
    fn has_failed(&self) -> bool {
        false
    }
}

impl<P> Listener<P> for () {}

/// Hands one token to a listener when the engine shifts it.
pub(crate) struct Delivery<'a, L: ?Sized, P> {
    pub listener: &'a mut L,
    pub token: Token<P>,
}

impl<P, L: Listener<P> + ?Sized> Sink for Delivery<'_, L, P> {
    #[inline(always)]
    fn shift(&mut self) -> Result<(), Halt> {
        self.listener.shift(Token { payload: self.token.payload.take(), ..self.token })
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        self.listener.reduce(production)
    }

    #[inline(always)]
    fn finish(&mut self, production: usize) -> Result<(), Halt> {
        self.listener.finish(Token { payload: self.token.payload.take(), ..self.token }, production)
    }
}

/// The span of each finished symbol.
#[derive(Debug, Default)]
pub struct Spans(Vec<Span>);

impl Spans {
    /// The span of the symbols from `from` up to `to`, both counted down from the top.
    #[inline]
    pub fn of(&self, from: usize, to: usize) -> Span {
        let upto: &[Span] = &self.0[..self.0.len() - to];
        let end: usize = upto.last().map_or(0, |last| last.end);
        let first: Option<&Span> = upto[self.0.len() - from..].iter().find(|span| !span.is_empty());
        Span { start: first.map_or(end, |first| first.start), end }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, span: Span) {
        self.0.push(span);
    }

    /// Removes the last symbols, and returns their span.
    #[inline(always)]
    pub(crate) fn pop(&mut self, count: usize) -> Span {
        let span: Span = self.of(count, 0);
        self.0.truncate(self.0.len() - count);
        span
    }

    #[inline(always)]
    pub(crate) fn merge(&mut self, count: usize) {
        if count != 1 {
            let span: Span = self.pop(count);
            self.push(span);
        }
    }
}

/// A part of the handle of a parse's `count`th reduction.
#[derive(Clone, Copy)]
pub(crate) struct Reduction {
    pub count: usize,
    pub part: Part,
}

impl Reduction {
    pub const NEVER: Self = Self { count: usize::MAX, part: [0, 0] };
}

/// Stops a parse at a reduction, to give its span.
///
/// Parsing is repeatable, so an action's error finds its span this way, and a parse that succeeds keeps no spans for it.
pub(crate) struct Locator {
    productions: Productions,
    sought: Reduction,
    spans: Spans,
    pub span: Span,
}

impl Locator {
    pub fn new(productions: Productions, sought: Reduction) -> Self {
        Self { productions, sought, spans: Spans::default(), span: Span::default() }
    }
}

impl Listener<()> for Locator {
    fn shift(&mut self, token: Token<()>) -> Result<(), Halt> {
        self.spans.push(token.span);
        Ok(())
    }

    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        let (length, [from, to]): (usize, Part) = (self.productions.length(production), self.sought.part);
        self.sought.count -= 1;
        if self.sought.count == 0 {
            self.span = self.spans.of(length.min(from.into()), length.min(to.into()));
            return Err(Halt::Stopped);
        }
        self.spans.merge(length);
        Ok(())
    }

    fn discard(&mut self, count: usize) -> Span {
        self.spans.pop(count)
    }
}
