//! What a grammar's `parse` and `recover` functions call.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use gramlet_tables::Tables;

use super::actions::Actions;
use super::fast;
use super::locator::{Locator, Reduction};
use super::typed::{Site, Typed};
use crate::driver::Parse;
use crate::engine::Halt;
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
    let code = const { Code::without_scan(A::TABLES, Q::EXTENSIONS) };
    let mut source = Compiled::<Q>::new(Scanner::new(A::TABLES, code, text));
    if const { A::TABLES.backtracks() } {
        return checked(actions, text, entry, source);
    }
    let mut listener = Typed::<A, false>::new(actions);
    let halt = fast::run(A::TABLES, text.bytes(), entry, &mut source, &mut listener);
    let reread = |reduction| reread(A::TABLES, code, text, entry, reduction);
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
    code: Code,
    text: Text<'_>,
    entry: usize,
    reduction: Reduction,
) -> Result<Span, Box<Report>> {
    let mut scanner = Scanner::new(tables, code, text);
    let mut parse = Parse::new(tables, text, entry, &scanner);
    let mut locator = Locator::new(tables.productions(), reduction);
    let halt = parse.read_streaming(&mut scanner, &mut locator);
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
) -> Result<(), Error<A::Error>> {
    let text = input.as_text();
    checked(actions, text, entry, Outside::new(A::TABLES, tokens.into_iter(), classify, text.bytes().len()))
}

/// A parse by the driver alone. The actions keep spans.
fn checked<A: Actions>(
    actions: &mut A,
    text: Text<'_>,
    entry: usize,
    mut source: impl Source<Payload = A::Payload>,
) -> Result<(), Error<A::Error>> {
    let mut parse = Parse::new(A::TABLES, text, entry, source.lexer());
    let mut listener = Typed::<A, false>::new(actions);
    let halt = parse.advance(A::TABLES, &mut source, &mut listener);
    match listener.failure {
        Some((error, Site::Token(span))) => Err(Error::action(error, text, span)),
        Some((error, Site::Reduction(_, span))) => Err(Error::action(error, text, span.unwrap_or_default())),
        None => message::report(&parse, halt, source.lexer()).map_or(Ok(()), |report| Err(Error::syntax(report))),
    }
}

/// The value is `Some` if the entry's value lies on its stack.
pub fn recover<A: Actions<Payload = ()>, Q: QuickScan>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Recovered<(), A::Error> {
    let text = input.as_text();
    let code = const { Code::of::<Q>(A::TABLES) };
    let source = Compiled::<Q>::new(Scanner::new(A::TABLES, code, text));
    recovering(actions, text, entry, source, &|reduction| relocate(A::TABLES, code, text, entry, reduction))
}

pub fn recover_tokens<A: Actions, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
) -> Recovered<(), A::Error> {
    let text = input.as_text();
    let source = Outside::new(A::TABLES, tokens.into_iter(), classify, text.bytes().len());
    recovering(actions, text, entry, source, &|_| Span::default())
}

/// `locate` finds the span of a reduction, where the actions keep none.
fn recovering<A: Actions>(
    actions: &mut A,
    text: Text<'_>,
    entry: usize,
    mut source: impl Source<Payload = A::Payload>,
    locate: &dyn Fn(Reduction) -> Span,
) -> Recovered<(), A::Error> {
    let mut listener = Typed::<A, true>::new(actions);
    let parse = Parse::new(A::TABLES, text, entry, source.lexer());
    let Outcome { reports, before_failure, finished } =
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
    Recovered { value: (finished && !listener.muted).then_some(()), errors }
}

/// The span of a reduction of the repaired text. Recovery counts steps, not time, so it does the same again.
#[cold]
fn relocate(tables: &'static Tables, code: Code, text: Text<'_>, entry: usize, reduction: Reduction) -> Span {
    let mut scanner = Scanner::new(tables, code, text);
    let mut locator = Locator::new(tables.productions(), reduction);
    recovery::read(Parse::new(tables, text, entry, &scanner), &mut scanner, &mut locator, Means::All);
    locator.span
}

#[inline(always)]
pub fn parsed<T, E>(outcome: Result<(), Error<E>>, value: impl FnOnce() -> T) -> Result<T, Error<E>> {
    outcome.map(|()| value())
}

/// Puts the value in. Only this crate can build a `Recovered`.
pub fn recovered<T, E>(outcome: Recovered<(), E>, value: impl FnOnce() -> T) -> Recovered<T, E> {
    Recovered { value: outcome.value.map(|()| value()), errors: outcome.errors }
}
