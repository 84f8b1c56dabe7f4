//! What a grammar's `parse` and `recover` functions call.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use gramlet_tables::Tables;

use super::actions::{Actions, splitter};
use super::fast;
use super::lexer_errors::LexerErrors;
use super::locator::{Locator, Reduction};
use super::typed::{Site, Typed};
use crate::driver::{Parse, Spans};
use crate::engine::{Halt, Splitter};
use crate::error::{Error, ErrorKind, Recovered, Report};
use crate::lexer::{Class, Code, Compiled, Outside, QuickScan, Scanner, Source, Wants};
use crate::message;
use crate::recovery::{self, Means, Outcome};
use crate::text::{Input, Span, Text};

pub fn parse<A: Actions<Payload = ()>, Q: QuickScan>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Result<(), Error<A::Error>> {
    let text = input.as_text();
    // Only reading ahead from a split is worth a second copy of the quick scan.
    let code = const {
        if A::TABLES.engine.splits().is_some() {
            Code::of::<Q>(A::TABLES)
        } else {
            Code::without_scan(A::TABLES, Q::EXTENSIONS)
        }
    };
    let mut source = Compiled::<Q>::new(Scanner::new(A::TABLES, code, text));
    if const { A::TABLES.backtracks() } {
        return checked(actions, text, entry, source).map(drop);
    }
    let mut listener = Typed::<A, false>::new(actions, Spans::default());
    let halt = fast::run::<A, Q>(text.bytes(), entry, &mut source, &mut listener);
    let reread = |reduction| reread(A::TABLES, splitter::<A>(), code, text, entry, reduction);
    match (halt, listener.failure) {
        (Halt::Accepted, _) => Ok(()),
        (_, Some((error, Site::Token(span)))) => Err(Error::action(error, text, span)),
        // The reduction that failed may have been made on a token that is itself an error, which then comes first.
        (_, Some((error, Site::Reduction(reduction, known)))) => Err(match reread(reduction) {
            Ok(span) => Error::action(error, text, known.unwrap_or(span)),
            Err(report) => Error::syntax(*report),
        }),
        (_, None) => Err(Error::syntax(reread(Reduction::NEVER).map_or_else(|report| *report, |_| fickle(text)))),
    }
}

/// The span of a reduction, or the syntax error that comes before it.
#[cold]
fn reread(
    tables: &'static Tables,
    splitter: Splitter,
    code: Code,
    text: Text<'_>,
    entry: usize,
    reduction: Reduction,
) -> Result<Span, Box<Report>> {
    let mut scanner = Scanner::new(tables, code, text);
    let mut parse = Parse::new(tables, splitter, text, entry, &scanner);
    let mut locator = Locator::new(tables, reduction);
    let halt = parse.plod(&mut scanner, &mut locator);
    message::report(&parse, halt, &mut scanner).map_or(Ok(locator.span), |report| Err(report.into()))
}

#[cold]
fn fickle(text: Text<'_>) -> Report {
    let message = "an `#[extend]` function gave two answers for the same text";
    Report::new(ErrorKind::InvalidToken, text, Span::default(), message.into())
}

/// An outside lexer's tokens can be read only once, so the driver parses them from the start.
pub fn parse_tokens<A: Actions, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Result<(), Error<A::Error>> {
    let text = input.as_text();
    let mut errors = LexerErrors::default();
    let source = Outside::new(A::TABLES, errors.take_from(tokens, keep), classify, text.bytes().len());
    let mut outcome = checked(actions, text, entry, source).map(drop);
    outcome.as_mut().err().into_iter().for_each(|error| errors.explain(error));
    outcome
}

/// Under `#[prefix]`. Gives the offset at which the part ends.
pub fn parse_part<A: Actions<Payload = ()>, Q: QuickScan>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    offset: usize,
) -> Result<usize, Error<A::Error>> {
    let text = input.as_text();
    let scanner = Scanner::new(A::TABLES, const { Code::without_scan(A::TABLES, Q::EXTENSIONS) }, text);
    check_offset(text, offset)?;
    checked(actions, text, entry, Compiled::<Q>::new(scanner.for_part(offset)))
}

fn check_offset<E>(text: Text<'_>, offset: usize) -> Result<(), Error<E>> {
    if text.is_boundary(offset) {
        return Ok(());
    }
    let length = text.bytes().len();
    let problem = if offset > length { "beyond the end of the text" } else { "in the middle of a character" };
    let near = (0..=offset.min(length)).rfind(|&at| text.is_boundary(at)).unwrap_or(0);
    let message = format!("the offset {offset} is {problem}");
    Err(Error::syntax(Report::new(ErrorKind::InvalidToken, text, Span::empty_at(near), message)))
}

/// A parse by the driver alone, and the position at which it stops. The actions keep spans.
fn checked<A: Actions>(
    actions: &mut A,
    text: Text<'_>,
    entry: usize,
    mut source: impl Source<Payload = A::Payload>,
) -> Result<usize, Error<A::Error>> {
    let mut parse = Parse::new(A::TABLES, splitter::<A>(), text, entry, source.lexer());
    let mut listener = Typed::<A, false>::new(actions, Spans::of_text(source.lexer()));
    let halt = parse.advance(A::TABLES, &mut source, &mut listener);
    match listener.failure {
        Some((error, Site::Token(span))) => Err(Error::action(error, text, span)),
        Some((error, Site::Reduction(_, span))) => Err(Error::action(error, text, span.unwrap_or_default())),
        None => message::report(&parse, halt, source.lexer())
            .map_or(Ok(parse.position().at), |report| Err(Error::syntax(report))),
    }
}

/// If the entry's value lies on its stack, the value is the position at which the parse stopped.
pub fn recover<A: Actions<Payload = ()>, Q: QuickScan>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let code = const { Code::of::<Q>(A::TABLES) };
    let source = Compiled::<Q>::new(Scanner::new(A::TABLES, code, text));
    recovering(actions, text, entry, source, &|reduction| {
        relocate(A::TABLES, splitter::<A>(), code, text, entry, reduction)
    })
}

pub fn recover_tokens<A: Actions, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    let mut errors = LexerErrors::default();
    let source = Outside::new(A::TABLES, errors.take_from(tokens, keep), classify, text.bytes().len());
    let mut outcome = recovering(actions, text, entry, source, &|_| Span::default());
    outcome.errors.iter_mut().for_each(|error| errors.explain(error));
    outcome
}

pub fn recover_part<A: Actions<Payload = ()>, Q: QuickScan>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    offset: usize,
) -> Recovered<usize, A::Error> {
    let text = input.as_text();
    if let Err(error) = check_offset(text, offset) {
        return Recovered { value: None, errors: alloc::vec![error] };
    }
    let scanner = Scanner::new(A::TABLES, const { Code::of::<Q>(A::TABLES) }, text).for_part(offset);
    recovering(actions, text, entry, Compiled::<Q>::new(scanner), &|_| Span::default())
}

/// `locate` finds the span of a reduction, where the actions keep none.
fn recovering<A: Actions>(
    actions: &mut A,
    text: Text<'_>,
    entry: usize,
    mut source: impl Source<Payload = A::Payload>,
    locate: &dyn Fn(Reduction) -> Span,
) -> Recovered<usize, A::Error> {
    let mut listener = Typed::<A, true>::new(actions, Spans::of_text(source.lexer()));
    let parse = Parse::new(A::TABLES, splitter::<A>(), text, entry, source.lexer());
    let Outcome { reports, before_failure, finished, end } =
        recovery::recover(parse, &mut source, &mut listener, Means::All, |parse, source, listener| {
            parse.advance(A::TABLES, source, listener)
        });
    let mut errors: Vec<Error<A::Error>> = reports.into_iter().map(Error::syntax).collect();
    if let Some((error, site)) = listener.failure {
        let span = match site {
            Site::Token(span) | Site::Reduction(_, Some(span)) => span,
            Site::Reduction(reduction, None) => locate(reduction),
        };
        errors.insert(before_failure, Error::action(error, text, span));
    }
    Recovered { value: (finished && !listener.muted).then_some(end), errors }
}

/// The span of a reduction of the repaired text. Recovery counts steps, not time, so it does the same again.
#[cold]
fn relocate(
    tables: &'static Tables,
    splitter: Splitter,
    code: Code,
    text: Text<'_>,
    entry: usize,
    reduction: Reduction,
) -> Span {
    let mut scanner = Scanner::new(tables, code, text);
    let mut locator = Locator::new(tables, reduction);
    recovery::read(Parse::new(tables, splitter, text, entry, &scanner), &mut scanner, &mut locator, Means::All);
    locator.span
}

#[inline(always)]
pub fn parsed<End, T, E>(outcome: Result<End, Error<E>>, value: impl FnOnce(End) -> T) -> Result<T, Error<E>> {
    outcome.map(value)
}

/// Puts the value in. Only this crate can build a `Recovered`.
pub fn recovered<T, E>(outcome: Recovered<usize, E>, value: impl FnOnce(usize) -> T) -> Recovered<T, E> {
    Recovered { value: outcome.value.map(value), errors: outcome.errors }
}
