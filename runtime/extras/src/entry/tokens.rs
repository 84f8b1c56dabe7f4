//! What the functions of a grammar with `#[tokens]` call.
//!
//! Another lexer's tokens can be read only once. So these parses record from the start all that an error would need.

use core::ops::Range;

use gramlet_core::actions::{Actions, Failure, Typed};
use gramlet_core::error::{Error, Report};
use gramlet_core::grammar::Compiled;
use gramlet_core::lexer::Called;
use gramlet_core::parse::Parse;
use gramlet_core::text::Input;

use super::recover::{locate, run};
use super::recovered::Recovered;
use crate::features::outside::{Class, LexerErrors, Outside, SharedQueue, Wants};
use crate::mending::catch::Catching;

pub fn parse_tokens<G: Compiled, A: Actions<Grammar = G>, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Result<(), Error<A::Error>> {
    let text = input.as_text();
    let queue = &SharedQueue::new();
    let mut lexer_errors = LexerErrors::new();
    let tokens = lexer_errors.take_from(tokens, keep);
    let mut lexer = Outside::<G::Layers, _, _, _>::new(G::TABLES, tokens, classify, queue, text.bytes().len());
    let mut listener = Typed::new(actions, queue, 0);
    let mut parse = Parse::recording(G::GRAMMAR.task(text, entry), &lexer);

    let halt = parse.run_fast::<G::Engine>(G::TABLES, (&mut lexer, Called(None)), &mut (), &mut listener);
    if let Some(Failure { error, place }) = listener.failure {
        return Err(G::GRAMMAR.error(text, Report::of_action(locate(parse.task, &mut lexer, place)), Some(error)));
    }
    let Some(report) = G::GRAMMAR.report(&parse, halt, &mut lexer) else { return Ok(()) };
    drop(lexer);
    let mut error = G::GRAMMAR.error(text, report, None);
    lexer_errors.explain(&mut error);
    Err(error)
}

pub fn recover_tokens<G: Catching, A: Actions<Grammar = G>, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let queue = &SharedQueue::new();
    let mut lexer_errors = LexerErrors::new();
    let tokens = lexer_errors.take_from(tokens, keep);
    let mut lexer = Outside::<G::Layers, _, _, _>::new(G::TABLES, tokens, classify, queue, text.bytes().len());
    let parse = Parse::recording(G::GRAMMAR.task(text, entry), &lexer);
    let mut recovered = run(actions, queue, parse, &mut lexer, Called(None));
    drop(lexer);
    for error in &mut recovered.errors {
        lexer_errors.explain(error);
    }
    recovered
}
