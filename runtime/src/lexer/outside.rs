//! The tokens of another lexer. They can be asked for only once, so those that the parser has yet to take are kept.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::Fuse;
use core::ops::Range;

use gramlet_tables::{END, INVALID, Tables};

use super::source::{Gap, Lexer, Position, Source, Takes, Token};
use crate::text::Span;

/// What the grammar makes of an outside lexer's token.
pub enum Class {
    Terminal(usize),
    Skip,
    Unknown,
}

pub(crate) struct Outside<T, I, F> {
    tokens: Fuse<I>,
    classify: F,
    /// The length of the text.
    length: usize,
    /// The tokens that have been asked for, without the skips, from the one whose number is `first`.
    kept: VecDeque<(Token, Option<T>)>,
    first: usize,
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>, F: Fn(&T) -> Class> Outside<T, I, F> {
    pub fn new(tokens: I, classify: F, length: usize) -> Self {
        Self { tokens: tokens.fuse(), classify, length, kept: VecDeque::new(), first: 0 }
    }

    #[inline(always)]
    fn next(&mut self, position: &mut Position) -> Token {
        loop {
            if let Some(&(token, _)) = self.kept.get(position.at - self.first) {
                position.at += 1;
                return token;
            }
            let Some((payload, range)) = self.tokens.next() else {
                return Token { terminal: END, span: Span::empty_at(self.length) };
            };
            let terminal = match payload.as_ref().map(&self.classify) {
                Ok(Class::Terminal(terminal)) => terminal,
                Ok(Class::Skip) => continue,
                Ok(Class::Unknown) | Err(_) => INVALID,
            };
            self.kept.push_back((Token { terminal, span: range.into() }, payload.ok()));
        }
    }
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>, F: Fn(&T) -> Class> Lexer for Outside<T, I, F> {
    fn start(&self) -> Position {
        Position::default()
    }

    fn read(&mut self, position: &mut Position, _: Takes<'_>, _: Option<&mut Vec<Gap>>) -> Token {
        self.next(position)
    }
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>, F: Fn(&T) -> Class> Source for Outside<T, I, F> {
    type Payload = T;

    fn lexer(&mut self) -> &mut dyn Lexer {
        self
    }

    #[inline(always)]
    fn quick(&mut self, _: &Tables, bytes: &[u8], position: &mut Position) -> Option<Token> {
        if bytes.is_empty() { None } else { Some(self.next(position)) }
    }

    #[inline(always)]
    fn enter(&mut self, _: &Tables, _: &mut Position, _: Token) -> bool {
        true
    }

    #[inline(always)]
    fn payload(&mut self, after: Position) -> Option<T> {
        let mut payload = None;
        while self.first < after.at {
            payload = self.kept.pop_front()?.1;
            self.first += 1;
        }
        payload
    }
}
