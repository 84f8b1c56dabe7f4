//! The tokens that have been asked for, and that the parser has yet to take.

use alloc::collections::VecDeque;
use core::cell::RefCell;

use gramlet_core::actions::Payloads;
use gramlet_core::text::Span;

/// What the grammar makes of an outside lexer's token.
#[derive(Clone, Copy)]
pub enum Class {
    Terminal(usize),
    Skip,
    Unknown,
}

/// The lexer fills it, and the listener that runs the actions empties it.
pub struct SharedQueue<T>(pub(super) RefCell<Queue<T>>);

impl<T> Default for SharedQueue<T> {
    fn default() -> Self {
        Self(RefCell::new(Queue { tokens: VecDeque::new(), first: 0 }))
    }
}

impl<T> Payloads<T> for &SharedQueue<T> {
    #[inline(always)]
    fn take(&mut self, after: usize) -> T {
        self.0.borrow_mut().take(after)
    }
}

pub(super) struct Queue<T> {
    tokens: VecDeque<Waiting<T>>,
    /// The number of the first of them.
    first: usize,
}

pub(super) struct Waiting<T> {
    /// `None` if the other lexer has failed here.
    pub payload: Option<T>,
    pub span: Span,
    /// What it is if nothing is left out.
    pub class: Class,
    /// Where the token before it ends.
    pub previous_end: usize,
}

impl<T> Queue<T> {
    /// `None` if the other lexer has not got so far.
    #[inline(always)]
    pub(super) fn get(&self, number: usize) -> Option<&Waiting<T>> {
        self.tokens.get(number - self.first)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, token: Waiting<T>) {
        self.tokens.push_back(token);
    }

    /// Hands over the token that ends at a position. Those before it were skipped or deleted, and are dropped.
    #[inline(always)]
    fn take(&mut self, after: usize) -> T {
        let mut payload = None;
        while self.first < after {
            payload = self.tokens.pop_front().and_then(|token| token.payload);
            self.first += 1;
        }
        payload.expect("a token is shifted once, and only if the lexer has given one")
    }
}
