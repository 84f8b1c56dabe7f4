//! What a lexer can say of a token that the parser cannot take.

use alloc::string::String;

use super::automaton::Point;
use super::position::Position;
use crate::text::Span;
use crate::token::Token;

/// Why a stretch of text is the `INVALID` token, where there is more to say than that nothing matches.
#[derive(Clone)]
pub enum Fault {
    /// The text ends before anything has matched.
    Unfinished,
    /// The automaton is stuck at this point, within a token that can hold spaces, such as a string.
    Broken(Point),
    /// It matches, but does not count at this place. It has been read only for the error to show.
    Misplaced,
    /// It would open more frames than the grammar's limit on depth.
    TooDeep,
    /// The text ends here, but it is only the beginning of a longer one.
    Truncated,

    // A layer has words of its own for these.
    /// It matches, but code that checks it has refused it. `could_go_on` if more text would help.
    Refused { message: String, is_skip: bool, could_go_on: bool },
    /// It cannot stand here, whatever the parser wants. The error is at `span`.
    Malformed { message: String, span: Span },
    /// The text ends within a frame that had to be closed.
    Unclosed { message: String, opener: Span },
}

/// The last stretch of the text, where more text could make it a skip, or a token that the parser can take.
#[derive(Clone, Copy)]
pub struct Unfinished {
    pub start: usize,
    /// What it could become. `None` for a skip.
    pub terminal: Option<usize>,
    pub label: Option<&'static str>,
}

/// The facts about the token at which a parse has halted.
pub struct Rejection {
    pub token: Token,
    /// The positions before and after it.
    pub from: Position,
    pub after: Position,
    /// Where the token before it ends.
    pub last_end: usize,
    pub fault: Option<Fault>,
    /// This token, or an earlier one, if more text could make it something that the parser takes.
    pub unfinished: Option<Unfinished>,
    /// Whether it is the end of the text, or a token that the end has made.
    pub is_end: bool,
    /// If the text ends here, whether more of it could help.
    pub could_go_on: bool,
    /// Where the error is shown, unless the fault has a place of its own.
    pub span: Span,
}
