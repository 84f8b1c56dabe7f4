//! What a grammar's `recover` functions call.
//!
//! If the entry's value lies on its stack afterwards, the value that they give is the position at which the parse stopped.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

use super::actions::Actions;
use super::grammar::Compiled;
use super::sources::{Payloads, begin_at};
use super::typed::{Failure, Place, Typed};
use crate::core::lexer::{Called, InlineLexer, Inlined, Layered, Lexer, QuickScan, Scanner, Shortcut};
use crate::core::parse::{Locator, Parse, Task};
use crate::error::{Error, Recovered};
use crate::features::outside::{Class, LexerErrors, Outside, Queue, Wants};
use crate::features::prefix::Prefix;
use crate::mending::recovery::{Means, Outcome, Recovery};
use crate::text::{Input, Span};

pub fn recover<G: Compiled + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let mut lexer = Layered::<G::Layers>::new(Scanner::new(G::GRAMMAR.tables, text, Some(G::scan::<true>)));
    let parse = Parse::new(G::GRAMMAR.task(text, entry), &lexer);
    run(actions, (), parse, &mut lexer, Inlined::<G>::NEW)
}

pub fn recover_part<G: Compiled + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    offset: usize,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let mut scanner = Scanner::new(G::GRAMMAR.tables, text, Some(G::scan::<true>));
    if let Err(report) = begin_at(&mut scanner, offset) {
        return Recovered { value: None, errors: vec![Error::syntax(*report)] };
    }
    let mut lexer = Layered::<Prefix<G::Layers>>::new(scanner);
    let parse = Parse::new(G::GRAMMAR.task(text, entry), &lexer);
    run(actions, (), parse, &mut lexer, Inlined::<G>::NEW)
}

pub fn recover_tokens<G: Compiled, A: Actions<Grammar = G>, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let queue = &RefCell::new(Queue::new());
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

fn run<G: Compiled, A: Actions<Grammar = G>>(
    actions: &mut A,
    payloads: impl Payloads<A::Payload>,
    mut parse: Parse<'_>,
    lexer: &mut impl InlineLexer,
    shortcut: impl Shortcut,
) -> Recovered<usize, A::Error> {
    let mut listener = Typed::<A, _, true>::new(actions, payloads, lexer.origin());
    let mut recovery = Recovery::new(&G::GRAMMAR.remedies, Means::All, G::GRAMMAR.tables);
    loop {
        let halt =
            parse.run_fast::<G::Engine>(G::TABLES, (&mut *lexer, shortcut), &mut recovery.director, &mut listener);
        if !recovery.resume(&mut parse, halt, lexer, &mut listener) {
            break;
        }
        listener.is_troubled |= !recovery.outcome.reports.is_empty();
    }

    let Outcome { reports, before_failure, is_finished } = recovery.outcome;
    let mut errors: Vec<Error<A::Error>> = reports.into_iter().map(Error::syntax).collect();
    if let Some(Failure { error, place }) = listener.failure {
        errors.insert(before_failure, Error::action(error, parse.task.text, locate(parse.task, lexer, place)));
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

/// Puts the value in. Only this crate can build a `Recovered`.
pub fn recovered<T, E>(outcome: Recovered<usize, E>, value: impl FnOnce(usize) -> T) -> Recovered<T, E> {
    Recovered { value: outcome.value.map(value), errors: outcome.errors }
}
