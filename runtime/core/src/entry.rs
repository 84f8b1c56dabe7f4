//! What a grammar's `parse` function calls. If it succeeds, the entry's value lies on the stack of its type.

use crate::actions::{Actions, Failure, Place, Typed};
use crate::engine::{Engine, Halt, InlineEngine, LocalStack, Purpose, Scratch};
use crate::error::{Error, ErrorKind, Report};
use crate::grammar::{Compiled, Grammar};
use crate::lexer::{Inlined, Layered, Lexer, QuickScan, Scanner};
use crate::parse::{Exit, FastLoop, Locator, Task};
use crate::text::{Input, Span};

/// A valid text goes through the fast loop alone.
pub fn parse<G: Compiled + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
) -> Result<(), Error<A::Error>> {
    let (tables, text) = (G::TABLES, input.as_text());
    let lexer = &mut Layered::<G::Layers>::new(Scanner::new(G::GRAMMAR.tables, text, None));
    let engine = &mut G::Engine::new(Purpose::Speed);
    let mut listener = Typed::new(actions, (), 0);
    let mut scratch = Scratch::EMPTY;
    let stack = &mut LocalStack::new(&mut scratch, engine.start(entry), engine.max_depth(tables));
    let (position, shortcut) = (&mut lexer.start(), Inlined::<G>::NEW);

    let fast = FastLoop { tables, stack, position, engine, lexer, shortcut, listener: &mut listener, symbols: None };
    match fast.run(&mut ()) {
        Exit::Halted(Halt::Accepted, _) => Ok(()),
        _ => Err(diagnose(G::GRAMMAR, G::GRAMMAR.task(text, entry), lexer, listener.failure)),
    }
}

/// Gives a parse that has succeeded its value, which only generated code can pop from the right stack.
#[inline(always)]
pub fn parsed<End, T, E>(outcome: Result<End, Error<E>>, value: impl FnOnce(End) -> T) -> Result<T, Error<E>> {
    outcome.map(value)
}

/// The error of a parse that has failed. `failure` is all that the fast loop has kept, and only if an action failed.
#[cold]
pub fn diagnose<E>(grammar: &Grammar, task: Task<'_>, lexer: &mut dyn Lexer, failure: Option<Failure<E>>) -> Error<E> {
    let report = first_error(grammar, task, lexer, failure.as_ref().map(|failure| failure.place));
    let cause = failure.filter(|_| report.kind == ErrorKind::Action).map(|failure| failure.error);
    grammar.error(task.text, report, cause)
}

/// Reads the text again. `failed` is the place of an action or a conversion, if that is what stopped the parse.
fn first_error(grammar: &Grammar, task: Task<'_>, lexer: &mut dyn Lexer, failed: Option<Place>) -> Report {
    let (reduction, known_span) = match failed {
        Some(Place::Token(span)) => return Report::of_action(span),
        Some(Place::Reduction(reduction, span)) => (Some(reduction), span),
        None => (None, None),
    };
    let mut locator = Locator::new(task.tables, reduction);
    let (parse, halt) = grammar.read(task, lexer, &mut locator);
    match grammar.report(&parse, halt, lexer) {
        // This comes first even if an action has failed: that ran on the sight of a token which is itself an error.
        Some(report) => report,
        None if failed.is_some() => Report::of_action(known_span.unwrap_or(locator.span)),
        // The text has failed the first time, and not the second. Only a user's own code can read it in two ways.
        None => {
            let message = "an `#[extend]` function gave two answers for the same text";
            Report::new(ErrorKind::InvalidToken, Span::default(), message.into())
        }
    }
}
