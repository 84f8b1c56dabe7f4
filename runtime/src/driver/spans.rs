//! The span of each finished symbol.

use alloc::vec::Vec;

use gramlet_tables::Tables;

use crate::lexer::{Lexer, Token};
use crate::text::Span;

#[derive(Clone, Debug, Default)]
pub struct Spans(Vec<Span>);

impl Spans {
    /// For a parse that has not begun. In a part of a text, what is empty and comes first sits where the part begins.
    #[inline]
    pub(crate) fn of_text(lexer: &dyn Lexer) -> Self {
        Self(Vec::from_iter(lexer.reads_part().then(|| Span::empty_at(lexer.start().at))))
    }

    /// The span of the symbols from `from` up to `to`, both counted down from the top. It runs from their first token
    /// to their last. If they have no text, it is empty, and sits at the end of the token before them.
    #[inline]
    pub fn of(&self, from: usize, to: usize) -> Span {
        match &self.0[self.0.len() - from..self.0.len() - to] {
            &[only] => only,
            symbols @ [first, ..] if first.start != first.end => Span { end: symbols[symbols.len() - 1].end, ..*first },
            _ => of_empty_start(&self.0[..self.0.len() - to], from - to),
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, span: Span) {
        self.0.push(span);
    }

    /// A token of layout counts for nothing in a span.
    #[inline(always)]
    pub(crate) fn shift(&mut self, tables: &Tables, Token { terminal, span }: Token) {
        self.push(if tables.is_layout(terminal) {
            Span::empty_at(self.0.last().map_or(0, |last| last.end))
        } else {
            span
        });
    }

    /// Removes the last symbols, and returns their span.
    #[inline(always)]
    pub(crate) fn pop(&mut self, count: usize) -> Span {
        let span = self.of(count, 0);
        self.0.truncate(self.0.len() - count);
        span
    }

    /// Reduces the last symbols to one.
    #[inline(always)]
    pub fn merge(&mut self, count: usize) {
        let start = self.0.len() - count;
        match &mut self.0[start..] {
            symbols @ [_, ..] if symbols[0].start != symbols[0].end => {
                symbols[0].end = symbols[count - 1].end;
                self.0.truncate(start + 1);
            }
            _ => {
                let span = of_empty_start(&self.0, count);
                self.0.truncate(start);
                self.push(span);
            }
        }
    }
}

/// The span of the last `count` symbols, where the first of them may have no text.
#[inline(never)]
fn of_empty_start(spans: &[Span], count: usize) -> Span {
    let end = spans.last().map_or(0, |last| last.end);
    let first = spans[spans.len() - count..].iter().find(|span| !span.is_empty());
    Span { start: first.map_or(end, |first| first.start), end }
}
