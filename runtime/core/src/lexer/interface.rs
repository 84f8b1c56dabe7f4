//! What a parse asks of a lexer.

use gramlet_tables::Tables;

use super::fault::{Fault, Rejection, Unfinished};
use super::gaps::Gaps;
use super::position::{Frames, Next, Position};
use super::quick::Shortcut;
use crate::question::Ask;
use crate::token::Token;

/// How a token is to be read.
pub enum Care<'a> {
    /// In the quickest way.
    Quick,
    /// So that the lexer can then say what is [`unfinished`](Lexer::unfinished), and with the gaps before it noted.
    Thorough(Gaps<'a>),
}

/// The code that is compiled once, for every grammar, calls these through a pointer.
pub trait Lexer {
    /// The position before the first token.
    fn start(&self) -> Position;

    /// The offset at which an empty symbol sits if no token comes before it.
    fn origin(&self) -> usize {
        0
    }

    /// Moves a position over any skips and one token. At the end it gives `END` for ever.
    ///
    /// What the token itself opens or closes waits for [`enter`](Self::enter), so one that is deleted changes nothing.
    fn read(&mut self, position: &mut Position, parser: &dyn Ask, care: Care<'_>) -> Token;

    /// The token to give the parser for one that has just been read from a position. Usually it is the same.
    fn offer(&self, read: Next, _from: Position, _parser: &dyn Ask) -> Next {
        read
    }

    /// Whether [`offer`](Self::offer) may give `END` before the end of the text.
    fn may_end_early(&self) -> bool {
        false
    }

    /// Opens and closes frames for a token that the parser has taken, whether it was read or made up.
    fn enter(&mut self, _position: &mut Position, _token: Token) {}

    fn frames(&self) -> &Frames {
        const { &Frames::NONE }
    }

    /// What is wrong with the `INVALID` token that was read last.
    fn fault(&self) -> Option<&Fault> {
        None
    }

    /// The first lexeme of the last `read` whose scan was cut short by the end of the text, and could yet succeed.
    fn unfinished(&mut self, _parser: &dyn Ask) -> Option<Unfinished> {
        None
    }

    /// Corrects the facts about the token that was read last, and that the parser has rejected.
    fn diagnose(&self, _rejection: &mut Rejection, _parser: &dyn Ask) {}
}

/// The same work, inlined into the fast loop.
pub trait InlineLexer: Lexer + Sized {
    /// As [`Lexer::read`]. Any position but this one is given up.
    fn read_inline(&mut self, position: &mut Position, request: Request<'_, impl Shortcut, impl Ask + Copy>) -> Token;

    /// As [`Lexer::enter`].
    fn enter_inline(&mut self, tables: &Tables, position: &mut Position, token: Token);

    /// Another lexer for the same text, unless that can be read only once.
    fn afresh(&self) -> Option<Self>;

    /// Whether it has looked at the end of the text since the last [`Lexer::read`] began.
    fn has_seen_end(&self) -> bool;
}

/// What it takes to read one token.
pub struct Request<'a, S, P> {
    /// The lexer's own. They are passed again so that a caller who has them as a constant gains by it.
    pub tables: &'static Tables,
    pub shortcut: S,
    pub parser: P,
    pub gaps: Gaps<'a>,
    /// Where the reading began, which is at the end of the last token.
    pub from: usize,
}
