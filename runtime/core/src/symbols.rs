//! What an error needs to know of the finished symbols. An engine's stack holds only states.
//!
//! A valid text has no use for this record, so a parse that can read its text again keeps none until it meets an error.

use alloc::vec::Vec;

use gramlet_tables::{END, Tables};

use super::spans::Spans;
use super::token::{Incoming, Token};
use crate::text::Span;

#[derive(Clone)]
pub struct Symbols {
    pub spans: Spans,
    /// In step with the spans.
    contents: Vec<Content>,
}

#[derive(Clone, Copy)]
struct Content {
    /// The terminal, if the symbol is one token or a rule that only names one. Otherwise `END`.
    terminal: u16,
    is_made_up: bool,
    /// The sum of [`levels`](gramlet_tables::TerminalInfo::levels) over its tokens and all before them.
    levels: i32,
}

impl Symbols {
    pub fn new(origin: usize) -> Self {
        Self { spans: Spans::new(origin), contents: Vec::new() }
    }

    #[inline(never)]
    pub fn shift(&mut self, tables: &Tables, terminal: usize, span: Span, is_made_up: bool) {
        let token = Token { terminal, span };
        self.spans.shift(tables, token);
        let levels = self.levels_before(0) + tables.terminal(token.terminal).levels();
        self.contents.push(Content { terminal: token.terminal as u16, is_made_up, levels });
    }

    #[inline(always)]
    pub fn reduce(&mut self, length: usize) {
        // A rule of one symbol changes nothing, and so a bracket that it names still stands alone.
        if length != 1 {
            self.merge(length);
        }
    }

    #[inline(never)]
    fn merge(&mut self, length: usize) {
        self.spans.merge(length);
        let levels = self.levels_before(0);
        self.contents.truncate(self.contents.len() - length);
        self.contents.push(Content { terminal: END as u16, is_made_up: false, levels });
    }

    /// Removes the last symbols.
    pub fn discard(&mut self, count: usize) {
        self.spans.discard(count);
        self.contents.truncate(self.contents.len() - count);
    }

    /// How many levels are open before the last few symbols.
    #[inline]
    pub fn levels_before(&self, count: usize) -> i32 {
        self.contents.iter().nth_back(count).map_or(0, |content| content.levels)
    }

    /// Visits the tokens that have not yet been reduced with a neighbour, the oldest first.
    pub fn for_each_lone_token(&self, visit: &mut dyn FnMut(Incoming)) {
        for (content, &span) in self.contents.iter().zip(self.spans.all()) {
            let token = Token { terminal: content.terminal.into(), span };
            if token.terminal != END {
                visit(Incoming { is_made_up: content.is_made_up, ..Incoming::read(token, span.end) });
            }
        }
    }

    /// The span of the last `count` symbols, and of some tokens after them that have yet to be shifted.
    pub fn span_with(&self, tables: &Tables, count: usize, tokens: &[Incoming]) -> Span {
        widen(tables, self.spans.of(count, 0), tokens)
    }
}

/// A span with some later tokens in it. If it is empty, it begins at the first of them that has text.
pub fn widen(tables: &Tables, mut span: Span, tokens: &[Incoming]) -> Span {
    for Incoming { token, .. } in tokens {
        if !token.span.is_empty() && tables.counts_in_spans(token.terminal) {
            span = if span.is_empty() { token.span } else { Span { end: token.span.end, ..span } };
        }
    }
    span
}
