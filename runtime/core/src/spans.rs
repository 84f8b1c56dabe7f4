//! A stack with the span of each finished symbol.
//!
//! A symbol's span runs from its first token to its last. One that has no text is empty, and sits at the end of the
//! token before it. So in `a  b`, an empty rule between the two has the span `1..1`, and a rule that is made of it and
//! the `b` has the span `3..4`.

use alloc::vec::Vec;

use gramlet_tables::Tables;

use super::token::Token;
use crate::text::{Span, empty_at};

#[derive(Clone, Debug)]
pub struct Spans {
    stack: Vec<Span>,
    /// Where an empty symbol sits if no token comes before it.
    origin: usize,
}

impl Spans {
    #[inline(always)]
    pub fn new(origin: usize) -> Self {
        Self { stack: Vec::new(), origin }
    }

    /// The span of the symbols from `from` up to `to`, both counted down from the top.
    #[inline]
    pub fn of(&self, from: usize, to: usize) -> Span {
        let height = self.stack.len();
        match &self.stack[height - from..height - to] {
            &[only] => only,
            [first, .., last] if first.start != first.end => Span { start: first.start, end: last.end },
            _ => self.search(from, to),
        }
    }

    /// The same, where the first symbol may have no text.
    #[inline(never)]
    fn search(&self, from: usize, to: usize) -> Span {
        let end = self.stack.iter().nth_back(to).map_or(self.origin, |last| last.end);
        let mut symbols = self.stack.iter().skip(self.stack.len() - from).take(from - to);
        Span { start: symbols.find(|span| !span.is_empty()).map_or(end, |first| first.start), end }
    }

    #[inline(always)]
    pub fn shift(&mut self, tables: &Tables, token: Token) {
        let span = if tables.counts_in_spans(token.terminal) {
            token.span
        } else {
            empty_at(self.stack.last().map_or(self.origin, |last| last.end))
        };
        self.stack.push(span);
    }

    /// Reduces the last symbols to one.
    #[inline(always)]
    pub fn merge(&mut self, count: usize) {
        let start = self.stack.len() - count;
        match &mut self.stack[start..] {
            // Nearly always the first symbol has text, and then only its end has to move.
            symbols @ [_, ..] if symbols[0].start != symbols[0].end => {
                symbols[0].end = symbols[count - 1].end;
                self.stack.truncate(start + 1);
            }
            _ => {
                let span = self.search(count, 0);
                self.stack.truncate(start);
                self.stack.push(span);
            }
        }
    }

    /// From the bottom up.
    pub fn all(&self) -> &[Span] {
        &self.stack
    }

    /// Removes the last symbols.
    pub fn discard(&mut self, count: usize) {
        self.stack.truncate(self.stack.len() - count);
    }
}
