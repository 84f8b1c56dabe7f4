//! Tokens that several readings have taken, and that no listener may hear of until one reading is left.

use alloc::vec::Vec;
use core::ops::Range;

use super::listener::Origin;
use super::state::{Ambiguity, Parse, Pending};
use crate::engine::{Halt, Tie};
use crate::lexer::{Gap, Lexer, Token};
use crate::text::Span;

impl Parse<'_> {
    /// The next token for the engine. If it meets a split, the text is first read on until one reading is left.
    pub(super) fn next_decided(
        &mut self,
        lexer: &mut dyn Lexer,
        mut gaps: Option<&mut Vec<Gap>>,
    ) -> Result<Pending, Halt> {
        let tables = self.tables;
        loop {
            if !self.readings.are_open()
                && let Some(decided) = self.pending.pop_front()
            {
                return Ok(decided);
            }
            let shifted = self.next(lexer, gaps.as_deref_mut())?;
            let (Token { terminal, span }, next) = (shifted.token, Pending { shifted, after: self.position.at });
            if !self.readings.are_open() {
                if self.readings.splitter.meets_no_split(&tables.engine, self.stack.entries(), terminal) {
                    return Ok(next);
                }
                self.is_mended = false;
            }
            self.previous = span;
            self.pending.push_back(next);
            self.is_mended |= matches!(shifted.origin, Origin::MadeUp);
            // A tie in a text that recovery has changed is no new mistake.
            if let Some(tie) = self.readings.take(tables, self.stack.entries(), terminal)?.filter(|_| !self.is_mended) {
                self.ambiguity = Some(self.locate(tie));
                return Err(Halt::Ambiguous);
            }
        }
    }

    /// The tokens that have been read and that no listener has heard of.
    pub fn pending(&self) -> impl Iterator<Item = Token> {
        self.pending.iter().map(|pending| pending.shifted.token)
    }

    /// The span of the last `symbols` symbols on the stack and of some pending tokens after them.
    pub(super) fn stretch(&self, symbols: usize, tokens: Range<usize>) -> Span {
        let before = self.pending().take(tokens.start).last().map(|token| Span::empty_at(token.span.end));
        let first = before.unwrap_or_else(|| self.symbols.spans.of(symbols, 0));
        let tokens = self.pending.range(tokens).map(|it| it.shifted.token);
        let spans = tokens.filter(|it| !it.span.is_empty() && !self.tables.is_layout(it.terminal)).map(|it| it.span);
        spans.fold(first, |all, next| if all.is_empty() { next } else { Span { end: next.end, ..all } })
    }

    fn locate(&self, Tie { from, to, productions, last_symbols }: Tie) -> Ambiguity {
        let height = self.stack.entries().len();
        let span = |from: usize| self.stretch(height.saturating_sub(from), from.saturating_sub(height)..to - height);
        Ambiguity { span: span(from), productions, last_symbols: last_symbols.map(span) }
    }
}
