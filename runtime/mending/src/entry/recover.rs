//! What a grammar's `recover` functions call.
//!
//! If the entry's value lies on its stack afterwards, the value that they give is the position at which the parse stopped.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use gramlet_core::actions::{Actions, Failure, Payloads, Place, Typed};
use gramlet_core::error::Report;
use gramlet_core::lexer::{Called, InlineLexer, Inlined, Layered, Lexer, QuickScan, Scanner, Shortcut};
use gramlet_core::parse::{Locator, Parse, Task};
use gramlet_core::text::{Input, Span};
use gramlet_features::outside::{Class, LexerErrors, Outside, SharedQueue, Wants};
use gramlet_features::prefix::lexer_at;

use super::forgiving::Forgiving;
use super::recovered::Recovered;
use crate::catch::Catching;
use crate::recovery::{Outcome, run_fast};

pub fn recover<G: Catching + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let mut lexer = Layered::<G::Layers>::new(Scanner::new(G::GRAMMAR.tables, text, Some(G::scan::<true>)));
    let parse = Parse::new(G::GRAMMAR.task(text, entry), &lexer);
    run(actions, (), parse, &mut lexer, Inlined::<G>::NEW)
}

/// Under `#[prefix]`.
pub fn recover_part<G: Catching + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    offset: usize,
) -> Recovered<usize, A::Error> {
    let task = G::GRAMMAR.task(input.as_text(), entry);
    match lexer_at::<G, _>(task.text, offset, Some(G::scan::<true>)) {
        Ok(mut lexer) => run(actions, (), Parse::new(task, &lexer), &mut lexer, Inlined::<G>::NEW),
        Err(error) => Recovered { value: None, errors: vec![error] },
    }
}

/// Under `#[tokens]`.
pub fn recover_tokens<G: Catching, A: Actions<Grammar = G>, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let queue = &SharedQueue::default();
    let mut lexer_errors = LexerErrors::default();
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

/// Gives a parse that has finished its value, which only generated code can pop from the right stack.
pub fn recovered<T, E>(outcome: Recovered<usize, E>, value: impl FnOnce(usize) -> T) -> Recovered<T, E> {
    Recovered { value: outcome.value.map(value), errors: outcome.errors }
}

/// Runs a parse to its end with a grammar's actions, and gathers the errors of both.
fn run<G: Catching, A: Actions<Grammar = G>>(
    actions: &mut A,
    payloads: impl Payloads<A::Payload>,
    mut parse: Parse<'_>,
    lexer: &mut impl InlineLexer,
    shortcut: impl Shortcut,
) -> Recovered<usize, A::Error> {
    let mut listener = Forgiving::new(Typed::new(actions, payloads, lexer.origin()));
    let Outcome { reports, before_failure, is_finished } =
        run_fast::<G>(&mut parse, (&mut *lexer, shortcut), &mut listener);
    let text = parse.task.text;
    let mut errors: Vec<_> = reports.into_iter().map(|report| G::GRAMMAR.error(text, report, None)).collect();
    if let Some(Failure { error, place }) = listener.typed.failure {
        let report = Report::of_action(locate(parse.task, lexer, place));
        errors.insert(before_failure, G::GRAMMAR.error(text, report, Some(error)));
    }
    Recovered { value: (is_finished && !listener.is_muted).then_some(parse.cursor.position.at), errors }
}

/// From its first syntax error on, a parse knows its spans. So a place that has none lies in text that is valid so far.
#[cold]
fn locate(task: Task<'_>, lexer: &mut dyn Lexer, place: Place) -> Span {
    match place {
        Place::Token(span) | Place::Reduction(_, Some(span)) => span,
        Place::Reduction(reduction, None) => {
            let mut locator = Locator::new(task.tables, Some(reduction));
            task.read_again(lexer, &mut (), &mut locator);
            locator.span
        }
    }
}
