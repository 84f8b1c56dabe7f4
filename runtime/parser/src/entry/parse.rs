//! What a grammar's `parse` functions call. If one succeeds, the entry's value lies on its stack.

use alloc::boxed::Box;
use core::cell::RefCell;
use core::ops::Range;

use super::actions::Actions;
use super::grammar::{Compiled, Grammar};
use super::sources::begin_at;
use super::typed::{Failure, Place, Typed};
use crate::core::engine::{Engine, Halt, InlineEngine, LocalStack, Purpose, Scratch};
use crate::core::lexer::{Called, Inlined, Layered, Lexer, QuickScan, Scanner};
use crate::core::parse::{Cursor, FastLoop, Locator, Parse, Reduction};
use crate::error::{Error, ErrorKind, Report};
use crate::features::outside::{Class, LexerErrors, Outside, Queue, Wants};
use crate::features::prefix::Prefix;
use crate::text::{Input, Span, Text};

/// A whole text goes through the fast loop alone.
pub fn parse<G: Compiled + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Result<(), Error<A::Error>> {
    let (tables, text) = (G::TABLES, input.as_text());
    let lexer = &mut Layered::<G::Layers>::new(Scanner::new(G::GRAMMAR.tables, text, None));
    let engine = &mut G::Engine::new(Purpose::Speed);
    let mut listener = Typed::<A, (), false>::new(actions, (), 0);
    let mut scratch = Scratch::EMPTY;
    let stack = LocalStack::new(&mut scratch, engine.start(entry), engine.max_depth(tables));
    let mut cursor = Cursor { position: lexer.start(), stack, end: 0 };

    let fast = FastLoop { tables, engine, lexer, shortcut: Inlined::<G>::NEW, listener: &mut listener, symbols: None };
    match fast.run(&mut cursor) {
        Halt::Accepted => Ok(()),
        _ => Err(diagnose(G::GRAMMAR, text, entry, lexer, listener.failure)),
    }
}

/// Under `#[prefix]`. Gives the offset at which the part ends, which only a parse that asks before each token can find.
pub fn parse_part<G: Compiled + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    offset: usize,
) -> Result<usize, Error<A::Error>> {
    let text = input.as_text();
    let mut scanner = Scanner::new(G::GRAMMAR.tables, text, None);
    begin_at(&mut scanner, offset).map_err(|report| Error::syntax(*report))?;
    let lexer = &mut Layered::<Prefix<G::Layers>>::new(scanner);
    let mut listener = Typed::<A, (), false>::new(actions, (), lexer.origin());
    let mut parse = Parse::new(G::GRAMMAR.task(text, entry), lexer);
    match parse.run_fast::<G::Engine>(G::TABLES, (lexer, Inlined::<G>::NEW), &mut (), &mut listener) {
        Halt::Accepted => Ok(parse.cursor.position.at),
        _ => Err(diagnose(G::GRAMMAR, text, entry, lexer, listener.failure)),
    }
}

/// Another lexer's tokens can be read only once. So this parse notes from the start all that an error would need.
pub fn parse_tokens<G: Compiled, A: Actions<Grammar = G>, E>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    tokens: impl IntoIterator<Item = (Result<A::Payload, E>, Range<usize>)>,
    classify: impl Fn(&A::Payload, Wants<'_>) -> Class,
    keep: impl Fn(E) -> Option<A::Error>,
) -> Result<(), Error<A::Error>> {
    let text = input.as_text();
    let queue = &RefCell::new(Queue::new());
    let mut lexer_errors = LexerErrors::new();
    let tokens = lexer_errors.take_from(tokens, keep);
    let mut lexer = Outside::<G::Layers, _, _, _>::new(G::TABLES, tokens, classify, queue, text.bytes().len());
    let mut listener = Typed::<A, _, false>::new(actions, queue, 0);
    let mut parse = Parse::recording(G::GRAMMAR.task(text, entry), &lexer);

    let halt = parse.run_fast::<G::Engine>(G::TABLES, (&mut lexer, Called(None)), &mut (), &mut listener);
    if let Some(Failure { error, place }) = listener.failure {
        return Err(Error::action(error, text, place.span().unwrap_or_default()));
    }
    let Some(report) = G::GRAMMAR.remedies.hints.report(&parse, halt, &mut lexer) else { return Ok(()) };
    drop(lexer);
    let mut error = Error::syntax(report);
    lexer_errors.explain(&mut error);
    Err(error)
}

/// The error of a parse that has failed, and knows little more than that.
#[cold]
fn diagnose<E>(
    grammar: &Grammar,
    text: Text<'_>,
    entry: usize,
    lexer: &mut dyn Lexer,
    failure: Option<Failure<E>>,
) -> Error<E> {
    match failure {
        Some(Failure { error, place: Place::Token(span) }) => Error::action(error, text, span),
        // The reduction may have been made on a token that is itself an error, which then comes first.
        Some(Failure { error, place: Place::Reduction(reduction, known) }) => {
            match read_again(grammar, text, entry, lexer, Some(reduction)) {
                Ok(span) => Error::action(error, text, known.unwrap_or(span)),
                Err(report) => Error::syntax(*report),
            }
        }
        None => Error::syntax(match read_again(grammar, text, entry, lexer, None) {
            Err(report) => *report,
            Ok(_) => unrepeatable(text),
        }),
    }
}

/// The span of a reduction, or the syntax error that comes before it.
fn read_again(
    grammar: &Grammar,
    text: Text<'_>,
    entry: usize,
    lexer: &mut dyn Lexer,
    reduction: Option<Reduction>,
) -> Result<Span, Box<Report>> {
    let mut locator = Locator::new(grammar.tables, reduction);
    match grammar.remedies.hints.read(grammar.task(text, entry), lexer, &mut locator).report(lexer) {
        Some(report) => Err(Box::new(report)),
        None => Ok(locator.span),
    }
}

/// For a text that has failed the first time, and not the second.
fn unrepeatable(text: Text<'_>) -> Report {
    let message = "an `#[extend]` function gave two answers for the same text";
    Report::new(ErrorKind::InvalidToken, text, Span::default(), message.into())
}

/// Puts the value in.
#[inline(always)]
pub fn parsed<End, T, E>(outcome: Result<End, Error<E>>, value: impl FnOnce(End) -> T) -> Result<T, Error<E>> {
    outcome.map(value)
}
