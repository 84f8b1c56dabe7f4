//! What the `parse` of a grammar with `#[tokens]` calls.

use core::ops::Range;

use gramlet_core::actions::{Actions, Failure, Place, Typed};
use gramlet_core::error::{Error, Report};
use gramlet_core::grammar::Compiled;
use gramlet_core::lexer::Called;
use gramlet_core::parse::Parse;
use gramlet_core::text::Input;

use super::errors::LexerErrors;
use super::lexer::{Outside, Wants};
use super::queue::{Class, SharedQueue};

/// The tokens can be read only once. So this parse records from the start all that an error would need.
pub fn parse_tokens<G: Compiled, A: Actions<Grammar = G>, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Result<(), Error<A::Error>> {
    let text = input.as_text();
    let queue = &SharedQueue::default();
    let mut lexer_errors = LexerErrors::default();
    let tokens = lexer_errors.take_from(tokens, keep);
    let mut lexer = Outside::<G::Layers, _, _, _>::new(G::TABLES, tokens, classify, queue, text.bytes().len());
    let mut listener = Typed::new(actions, queue, 0);
    let mut parse = Parse::recording(G::GRAMMAR.task(text, entry), &lexer);

    let halt = parse.run_fast::<G::Engine>(G::TABLES, (&mut lexer, Called(None)), &mut (), &mut listener);
    if let Some(Failure { error, place }) = listener.failure {
        let span = match place {
            Place::Token(span) => span,
            Place::Reduction(_, recorded) => recorded.unwrap_or_default(),
        };
        return Err(G::GRAMMAR.error(text, Report::of_action(span), Some(error)));
    }
    let Some(report) = G::GRAMMAR.report(&parse, halt, &mut lexer) else { return Ok(()) };
    drop(lexer);
    let mut error = G::GRAMMAR.error(text, report, None);
    lexer_errors.explain(&mut error);
    Err(error)
}
