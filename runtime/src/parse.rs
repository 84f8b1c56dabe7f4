//! What a grammar's `parse` and `recover` functions call.
//!
//! `parse` is hasty: it feeds each token without asking, and keeps nothing that only an error would need. If it fails,
//! the text is read again, carefully and without actions, to find out what to say.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use crate::actions::{Actions, Site, Typed};
use crate::engine::{Bounded, Halt, Room};
use crate::error::{Error, Recovered, Report};
use crate::input::Text;
use crate::lexer::{QuickScan, QuickSource, Scanner};
use crate::listener::{Delivery, Locator, Reduction};
use crate::recovery::{self, Means, Outcome};
use crate::run::Run;
use crate::tables::Tables;
use crate::tokens::{Class, Outside, Queue, Source, Token};
use crate::{ErrorKind, Input, Span};

pub fn parse<A: Actions<Payload = ()>, Q: QuickScan>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Result<(), Error<A::Error>> {
    let text: Text<'_> = input.as_text();
    let mut scanner: Scanner<'_> = Scanner::new(A::TABLES, text);
    let mut source: QuickSource<'_, '_, Q> = QuickSource::new(&mut scanner, text);
    if const { !A::TABLES.engine.is_fed() } {
        return careful(actions, text, entry, source);
    }
    let mut listener: Typed<'_, A, false> = Typed::new(actions);
    let mut room: Room = Room::new();
    let mut stack: Bounded<'_> = Bounded::new(&mut room, &[A::TABLES.engine.start(entry) as u16], A::TABLES.max_depth);
    let halt: Halt = loop {
        let token: Token<()> = source.next();
        if let Err(halt) =
            A::TABLES.engine.feed(&mut stack, token.terminal, &mut Delivery { listener: &mut listener, token })
        {
            break halt;
        }
    };
    match (halt, listener.failure) {
        (Halt::Accepted, _) => Ok(()),
        (_, Some((error, Site::Token(span)))) => Err(Error::action(error, text, span)),
        // The reduction that failed may have been made on a token that is itself an error, which then comes first.
        (_, Some((error, Site::Reduction(reduction, known)))) => Err(match reread(A::TABLES, text, entry, reduction) {
            Ok(span) => Error::action(error, text, known.unwrap_or(span)),
            Err(report) => Error::syntax(*report),
        }),
        (_, None) => Err(Error::syntax(
            reread(A::TABLES, text, entry, Reduction::NEVER).map_or_else(|report| *report, |_| fickle(text)),
        )),
    }
}

/// The span of a reduction, or the syntax error that comes before it.
#[cold]
fn reread(tables: &'static Tables, text: Text<'_>, entry: usize, reduction: Reduction) -> Result<Span, Box<Report>> {
    let (mut run, mut queue): (Run<'_>, Queue<Scanner<'_>>) =
        (Run::new(tables, text, entry), Queue::new(Scanner::new(tables, text)));
    let mut locator: Locator = Locator::new(tables.productions, reduction);
    let halt: Halt = run.read_fed(&mut queue, &mut locator);
    run.report(halt, &mut queue).map_or(Ok(locator.span), |report| Err(report.into()))
}

#[cold]
fn fickle(text: Text<'_>) -> Report {
    let message: &str = "an `#[extend]` function gave two answers for the same text";
    Report::new(ErrorKind::InvalidToken, text, Span::default(), message.into())
}

/// An outside lexer's tokens can be read only once, so they are parsed carefully from the start.
pub fn parse_tokens<A: Actions, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload) -> Class,
) -> Result<(), Error<A::Error>> {
    let text: Text<'_> = input.as_text();
    careful(actions, text, entry, Outside { tokens: tokens.into_iter().fuse(), classify, length: text.bytes().len() })
}

/// The actions keep spans.
fn careful<A: Actions>(
    actions: &mut A,
    text: Text<'_>,
    entry: usize,
    source: impl Source<Payload = A::Payload>,
) -> Result<(), Error<A::Error>> {
    let (mut run, mut queue): (Run<'_>, Queue<_>) = (Run::new(A::TABLES, text, entry), Queue::new(source));
    let mut listener: Typed<'_, A, false> = Typed::new(actions);
    let halt: Halt = run.advance(A::TABLES, &mut queue, &mut listener);
    match listener.failure {
        Some((error, site)) => Err(Error::action(error, text, site.span().unwrap_or_default())),
        None => run.report(halt, &mut queue).map_or(Ok(()), |report| Err(Error::syntax(report))),
    }
}

/// The value is `Some` if the entry's value lies on its stack.
pub fn recover<A: Actions<Payload = ()>, Q: QuickScan>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Recovered<(), A::Error> {
    let text: Text<'_> = input.as_text();
    recovering(actions, text, entry, QuickSource::<Q>::new(&mut Scanner::new(A::TABLES, text), text))
}

pub fn recover_tokens<A: Actions, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload) -> Class,
) -> Recovered<(), A::Error> {
    let text: Text<'_> = input.as_text();
    recovering(
        actions,
        text,
        entry,
        Outside { tokens: tokens.into_iter().fuse(), classify, length: text.bytes().len() },
    )
}

fn recovering<A: Actions>(
    actions: &mut A,
    text: Text<'_>,
    entry: usize,
    source: impl Source<Payload = A::Payload>,
) -> Recovered<(), A::Error> {
    let mut listener: Typed<'_, A, true> = Typed::new(actions);
    let Outcome { reports, before_failure, finished } = recovery::run(
        Run::new(A::TABLES, text, entry),
        &mut Queue::new(source),
        &mut listener,
        Means::All,
        |run, queue, listener| run.advance(A::TABLES, queue, listener),
    );
    let mut errors: Vec<Error<A::Error>> = reports.into_iter().map(Error::syntax).collect();
    if let Some((error, site)) = listener.failure {
        let span: Span = site.span().unwrap_or_else(|reduction| relocate(A::TABLES, text, entry, reduction));
        errors.insert(before_failure, Error::action(error, text, span));
    }
    Recovered { value: (finished && !listener.muted).then_some(()), errors }
}

/// The span of a reduction of the repaired text. Recovery counts steps, not time, so it does the same again.
#[cold]
fn relocate(tables: &'static Tables, text: Text<'_>, entry: usize, reduction: Reduction) -> Span {
    let mut locator: Locator = Locator::new(tables.productions, reduction);
    recovery::read(tables, text, entry, &mut locator, Means::All);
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
