//! A token, as the lexer reads it and as the parser is given it.

use crate::text::{Span, empty_at};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub terminal: usize,
    pub span: Span,
}

impl Token {
    /// One that has no text.
    #[inline(always)]
    pub fn empty(terminal: usize, at: usize) -> Self {
        Self { terminal, span: empty_at(at) }
    }
}

/// A token on its way to the engine, with what a listener may want to know of it.
#[derive(Clone, Copy)]
pub struct Incoming {
    pub token: Token,
    /// Where the lexer stood after it, in the lexer's own count.
    pub after: usize,
    /// Whether it was inserted, and not read.
    pub is_made_up: bool,
    /// Whether its kind or its text had to be guessed. An action that fails on such a token is no new mistake.
    pub is_guess: bool,
}

impl Incoming {
    /// One that stands in the text.
    #[inline(always)]
    pub fn read(token: Token, after: usize) -> Self {
        Self { token, after, is_made_up: false, is_guess: false }
    }
}
