//! Tokens, where they come from, and the queue in which recovery looks ahead and edits them.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::Span;
use crate::terminal::{END, INVALID};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<P> {
    pub terminal: usize,
    pub span: Span,
    /// What an outside lexer gave. `None` for a token that recovery made up.
    pub payload: Option<P>,
}

/// Why a stretch of text is no token, where there is more to say than that nothing matches.
#[derive(Clone, Debug)]
pub(crate) enum Fault {
    /// The text ends while the automaton is in this state.
    Unfinished {
        state: usize,
    },
    /// A token that can hold spaces, such as a string, cannot go on from this state with what stands `at` this offset.
    Broken {
        state: usize,
        at: usize,
    },
    /// An `#[extend]` function refused.
    Refused {
        message: String,
        unfinished: bool,
    },
    /// The text ends in the mode that this token entered.
    Unclosed(Span),
    NothingToLeave,
    TooDeep,
}

/// A lexer. After the last token it gives `END` for ever.
pub(crate) trait Source {
    type Payload;

    fn next(&mut self) -> Token<Self::Payload>;

    /// The same, for a caller that is not worth a copy of the fastest code.
    fn next_compactly(&mut self) -> Token<Self::Payload> {
        self.next()
    }

    /// What is wrong with the `INVALID` token that starts here.
    fn fault(&self, _start: usize) -> Option<&Fault> {
        None
    }
}

/// What the grammar makes of an outside lexer's token.
pub enum Class {
    Terminal(usize),
    Skip,
    Unknown,
}

/// The tokens of an outside lexer.
pub(crate) struct Outside<I, F> {
    pub tokens: core::iter::Fuse<I>,
    pub classify: F,
    pub length: usize,
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>, F: Fn(&T) -> Class> Source for Outside<I, F> {
    type Payload = T;

    #[inline(always)]
    fn next(&mut self) -> Token<T> {
        for (token, range) in &mut self.tokens {
            let terminal: usize = match token.as_ref().map(&self.classify) {
                Ok(Class::Terminal(terminal)) => terminal,
                Ok(Class::Skip) => continue,
                Ok(Class::Unknown) | Err(_) => INVALID,
            };
            return Token { terminal, span: range.into(), payload: token.ok() };
        }
        Token { terminal: END, span: Span::empty_at(self.length), payload: None }
    }
}

/// The tokens still to come, whatever their source. Places count from the next one.
pub(crate) trait Upcoming {
    fn peek(&mut self, place: usize) -> (usize, Span);
    fn fault(&self, start: usize) -> Option<&Fault>;
    fn remove(&mut self, place: usize);
    fn insert(&mut self, place: usize, terminal: usize, span: Span);
}

pub(crate) struct Queue<S: Source> {
    pub source: S,
    ahead: VecDeque<Token<S::Payload>>,
}

impl<S: Source> Queue<S> {
    pub fn new(source: S) -> Self {
        Self { source, ahead: VecDeque::new() }
    }

    #[inline(always)]
    pub fn take(&mut self) -> Token<S::Payload> {
        match self.ahead.pop_front() {
            Some(token) => token,
            None => self.source.next(),
        }
    }

    /// Reads on to the end, or to the first text that is no token, and gives all the terminals.
    pub fn terminals(&mut self) -> Vec<u16> {
        while !self.ahead.back().is_some_and(|token| matches!(token.terminal, END | INVALID)) {
            self.ahead.push_back(self.source.next());
        }
        self.ahead.iter().map(|token| token.terminal as u16).collect()
    }

    pub fn put_back(&mut self, token: Token<S::Payload>) {
        self.ahead.push_front(token);
    }
}

impl<S: Source> Upcoming for Queue<S> {
    fn peek(&mut self, place: usize) -> (usize, Span) {
        while self.ahead.len() <= place {
            self.ahead.push_back(self.source.next_compactly());
        }
        (self.ahead[place].terminal, self.ahead[place].span)
    }

    fn fault(&self, start: usize) -> Option<&Fault> {
        self.source.fault(start)
    }

    fn remove(&mut self, place: usize) {
        self.ahead.remove(place);
    }

    fn insert(&mut self, place: usize, terminal: usize, span: Span) {
        self.ahead.insert(place, Token { terminal, span, payload: None });
    }
}
