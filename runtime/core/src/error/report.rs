//! An error, with its kind, its place and its words.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::excerpt::Excerpt;
use super::repair::Repair;
use super::terminal::Terminal;
use crate::text::{Input, Span, Text, Width, exact_width};

/// The error type of actions, unless the grammar says `type Error`.
pub type BoxedError = Box<dyn core::error::Error + Send + Sync>;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot stand there.
    UnexpectedToken,
    /// The text stops too soon: the tokens and the rules allow some text that begins with it.
    UnexpectedEnd,
    /// Text that is no token.
    InvalidToken,
    /// The text nests deeper than the grammar's `#[max_depth]`.
    TooDeep,
    /// An action or a conversion failed; see [`Error::action_error`].
    Action,
    /// Recovery has stopped, after 100 errors.
    TooManyErrors,
    /// Under `#[lookahead]`, a stretch of the text has two readings, or too many to follow.
    Ambiguous,
}

/// Why a text was refused, and where. `E` is the error type of the grammar's actions.
///
/// It owns its data, and is one pointer wide. `{}` prints the message and its place, and `{:#}` adds the source line
/// with a caret. `==` compares kind, span and message.
///
/// ```
/// gramlet::grammar! {
///     grammar List;
///     skip r"\s+";
///     token NUM = r"[0-9]+";
///     pub rule list { "[" sep<NUM, ","> "]" }
/// }
///
/// let error = List::parse("[1, 2 3]").unwrap_err();
/// assert_eq!(error.kind(), gramlet::ErrorKind::UnexpectedToken);
/// assert_eq!(format!("{error:#}"), "expected `,` or `]`, found `3` at line 1, column 7\n[1, 2 3]\n      ^");
/// ```
#[derive(Clone)]
pub struct Error<E = BoxedError>(Box<Details<E>>);

#[derive(Clone)]
struct Details<E> {
    report: Report,
    excerpt: Excerpt,
    cause: Option<E>,
}

/// An error as the runtime finds it, before it gets a copy of its line and the error of an action.
#[derive(Clone, Debug)]
pub struct Report {
    pub kind: ErrorKind,
    pub span: Span,
    /// Empty for an action's error, which has words of its own.
    pub message: String,
    pub expected: Vec<Terminal>,
    pub repair: Option<Repair>,
}

impl Report {
    pub fn new(kind: ErrorKind, span: Span, message: String) -> Self {
        Self { kind, span, message, expected: Vec::new(), repair: None }
    }

    pub fn of_action(span: Span) -> Self {
        Self::new(ErrorKind::Action, span, String::new())
    }

    /// If there is a cause, the error has its words.
    pub fn into_error<E>(self, text: Text<'_>, width: Width, cause: Option<E>) -> Error<E> {
        let excerpt = Excerpt::new(text, self.span.start, width);
        Error(Box::new(Details { report: self, excerpt, cause }))
    }
}

/// Gives an error a cause that was not known when it was made.
pub fn set_cause<E>(error: &mut Error<E>, cause: E) {
    error.0.cause = Some(cause);
}

impl<E> Error<E> {
    /// An error that a later pass, such as a type checker, found at a span of the text. Its kind is
    /// [`Action`](ErrorKind::Action).
    ///
    /// ```
    /// let error = gramlet::Error::at("x = y", (4..5).into(), "`y` has no value");
    /// assert_eq!(format!("{error:#}"), "`y` has no value at line 1, column 5\nx = y\n    ^");
    /// ```
    pub fn at<I: Input + ?Sized>(text: &I, span: Span, error: E) -> Self {
        Report::of_action(span).into_error(text.as_text(), exact_width, Some(error))
    }

    fn report(&self) -> &Report {
        &self.0.report
    }

    pub(super) fn excerpt(&self) -> &Excerpt {
        &self.0.excerpt
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.report().kind
    }

    /// Where, as byte offsets into the text as it was given.
    pub fn span(&self) -> Span {
        self.report().span
    }

    /// The line on which the span starts, from 1. `\n`, `\r\n` and `\r` each end a line.
    pub fn line(&self) -> usize {
        self.excerpt().line
    }

    /// The column at which the span starts, in characters, from 1.
    pub fn column(&self) -> usize {
        self.excerpt().column
    }

    /// Exactly the tokens that the parser would have taken there. Empty unless this is a syntax error.
    pub fn expected(&self) -> &[Terminal] {
        &self.report().expected
    }

    /// What an action or a conversion failed with, or under `#[tokens(Token, LexerError)]` the other lexer.
    pub fn action_error(&self) -> Option<&E> {
        self.0.cause.as_ref()
    }

    /// The edits by which `recover` went on. `None` if it made none: it took an `error` alternative, used panic mode,
    /// closed a comment, or stopped.
    pub fn repair(&self) -> Option<&Repair> {
        self.report().repair.as_ref()
    }
}

impl<E: fmt::Display> Error<E> {
    /// The words alone, without the place.
    pub fn message(&self) -> String {
        self.action_error().map_or_else(|| self.report().message.clone(), E::to_string)
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message: &dyn fmt::Display = match self.action_error() {
            Some(cause) => cause,
            None => &self.report().message,
        };
        write!(out, "{message} at line {}, column {}", self.line(), self.column())?;
        if out.alternate() { write!(out, "\n{}", self.excerpt()) } else { Ok(()) }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?} at line {}, column {}: ", self.kind(), self.line(), self.column())?;
        match self.action_error() {
            Some(error) => error.fmt(out),
            None => out.write_str(&self.report().message),
        }
    }
}

impl<E: fmt::Display> PartialEq for Error<E> {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), self.span()) == (other.kind(), other.span()) && self.message() == other.message()
    }
}

impl<E: fmt::Display> Eq for Error<E> {}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
