//! What the macro writes for a grammar's values.

use crate::grammar::Compiled;
use crate::parse::Part;
use crate::spans::Spans;
use crate::text::Span;

/// One stack for each type of value, and the code that works on them.
pub trait Actions {
    type Grammar: Compiled;
    /// An outside lexer's token, or `()`.
    type Payload;
    type Error;

    /// Whether spans are kept, because an action needs one.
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
