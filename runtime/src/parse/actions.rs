//! What the macro writes for a grammar's values.

use gramlet_tables::Tables;

use crate::driver::Spans;
use crate::engine::Splitter;
use crate::text::Span;

/// The symbols of a handle that an alternative covers, as [`Spans::of`] counts them. An `#[inline]` rule's are not all.
pub type Part = [u16; 2];

/// What the macro writes for a grammar: one stack for each type of value, and the code that works on them.
pub trait Actions {
    /// An outside lexer's token, or `()`.
    type Payload;
    type Error;

    const TABLES: &'static Tables;
    /// Whether spans are kept: if an action binds one, if `error` needs one, or if the text cannot be read again to find one.
    const SPANS: bool;

    /// Pushes a token's value, if some action needs it.
    fn shift(&mut self, terminal: usize, span: Span, payload: Self::Payload) -> Result<(), Self::Error>;
    /// Does the same for `error`, or for a token that is missing. Fails if no value can be made up.
    fn insert(&mut self, terminal: usize, span: Span) -> Option<()>;
    /// Reduces the spans too, if they are kept, unless an action fails.
    fn reduce(&mut self, production: usize, spans: &mut Spans) -> Result<(), (Self::Error, Part)>;
    /// `shift` and then `reduce`, for the productions that the table fuses. The token's value goes on no stack.
    fn finish(
        &mut self,
        production: usize,
        span: Span,
        payload: Self::Payload,
        spans: &mut Spans,
    ) -> Result<(), (Self::Error, Part)>;
    /// Drops the top symbol's value.
    fn discard(&mut self, symbol: usize);
    /// The span of the action that has just failed, if that is an inlined one which no [`Part`] can name.
    fn blamed(&self) -> Option<Span> {
        None
    }
}

#[inline(always)]
pub(super) fn splitter<A: Actions>() -> Splitter {
    const { Splitter::of(&A::TABLES.engine) }
}
