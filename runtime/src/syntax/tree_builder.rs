//! The listener that builds a tree.
//!
//! It hears the symbols in post-order, which is how a tree is stored. The gaps before a token, which are skips and what
//! recovery passed over, become leaves just before that token does. The reductions that the token causes have been made by
//! then, so each gap ends up in the lowest node that has text on both sides of it.

use alloc::vec::Vec;

use gramlet_tables::ERROR;

use super::language::Language;
use super::tree::{Entry, Label};
use crate::driver::{Listener, Origin, Shifted};
use crate::engine::Halt;
use crate::error::Report;
use crate::lexer::{Gap, GapKind, Token};
use crate::recovery::{self, Means, Outcome};
use crate::text::Text;

pub(super) fn build(language: Language, text: Text<'_>) -> (Vec<Entry>, Vec<Report>) {
    let mut builder =
        Builder { language, entries: Vec::new(), symbols: Vec::new(), at: 0, gaps: Vec::new(), filled: 0 };
    if text.start() > 0 {
        builder.leaf(Label::Skip(None), text.start());
    }
    let (parse, mut scanner) = language.begin(text);
    let Outcome { reports, finished, .. } =
        recovery::recover(parse, &mut scanner, &mut builder, Means::All, |parse, scanner, builder| {
            parse.advance(language.tables, scanner, builder)
        });
    // The root takes the place of the start rule's node, since it spans the whole text.
    if finished {
        builder.entries.pop();
    }
    let length = text.bytes().len();
    builder.fill(reports.last().filter(|_| !finished).map_or(length, |last| last.span.start));
    builder.filled = builder.gaps.len();
    builder.fill(length);
    let root = Label::Rule(language.outline.entries.get(language.entry));
    builder.entries.push(Entry::new(root, builder.entries.len() + 1, length));
    (builder.entries, reports)
}

#[derive(Clone, Copy)]
struct Symbol {
    /// The index of its first entry.
    first: usize,
    has_text: bool,
}

struct Builder {
    language: Language,
    entries: Vec<Entry>,
    /// The finished ones.
    symbols: Vec<Symbol>,
    /// The end of the last leaf.
    at: usize,
    gaps: Vec<Gap>,
    /// How many of the gaps are leaves already.
    filled: usize,
}

impl Builder {
    #[inline(always)]
    fn leaf(&mut self, label: Label, end: usize) {
        self.entries.push(Entry::new(label, 1, end));
        self.at = end;
    }

    /// Adds leaves for the text up to an offset. An `error` token covers the gaps within it, and text that the parse
    /// never came to is an error too.
    #[inline(always)]
    fn fill(&mut self, until: usize) {
        while self.at < until {
            let (kind, end) = match self.gaps.get(self.filled) {
                Some(gap) if gap.span.start <= self.at => (gap.kind, gap.span.end),
                later => (GapKind::Dropped, later.map_or(until, |gap| gap.span.start)),
            };
            self.filled += usize::from(self.gaps.get(self.filled).is_some_and(|gap| gap.span.end <= end.min(until)));
            match kind {
                _ if end <= self.at => {}
                GapKind::Skipped(lexeme) => self.leaf(Label::Skip(lexeme.map(|it| it as usize)), end.min(until)),
                GapKind::Dropped => self.leaf(Label::Dropped, end.min(until)),
            }
        }
        if self.filled >= self.gaps.len() {
            self.gaps.clear();
            self.filled = 0;
        }
    }

    /// Where the entry with this index begins.
    fn offset(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.entries[before].end)
    }

    /// A node begins with text, if it has any. So if its first symbols are empty, the gaps among them go before it.
    #[cold]
    fn hoist_gaps(&mut self, from: usize) -> Symbol {
        let first = self.symbols[from].first;
        let solid = self.symbols[from..].iter().find(|symbol| symbol.has_text).map(|symbol| symbol.first);
        let until = solid.unwrap_or(self.entries.len());
        let (mut gaps, end) = (0, self.offset(until));
        if end > self.offset(first) {
            let is_gap = |entry: &Entry| matches!(entry.label(), Label::Skip(_) | Label::Dropped);
            let entries = &mut self.entries[first..until];
            entries.sort_by_key(|entry| !is_gap(entry));
            gaps = entries.partition_point(is_gap);
            entries[gaps..].iter_mut().for_each(|entry| entry.end = end);
        }
        Symbol { first: first + gaps, has_text: solid.is_some() }
    }
}

impl Listener<()> for Builder {
    #[inline(always)]
    fn shift(&mut self, shifted: Shifted<()>) -> Result<(), Halt> {
        let Token { terminal, span } = shifted.token;
        self.fill(span.start);
        self.symbols.push(Symbol { first: self.entries.len(), has_text: span.end > self.at });
        let label = match shifted.origin {
            Origin::Read(()) => Label::Token(terminal),
            Origin::MadeUp if terminal == ERROR => Label::Caught,
            Origin::MadeUp => Label::Missing(terminal),
        };
        self.leaf(label, span.end.max(self.at));
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        let productions = self.language.tables.productions();
        let from = self.symbols.len() - productions.length(production);
        match self.symbols.get(from) {
            Some(Symbol { has_text: true, .. }) => {}
            Some(_) => self.symbols[from] = self.hoist_gaps(from),
            None => self.symbols.push(Symbol { first: self.entries.len(), has_text: false }),
        }
        self.symbols.truncate(from + 1);
        let rule = productions.symbol(production) - self.language.tables.terminals.len();
        if self.language.outline.rules[rule].written {
            self.entries.push(Entry::new(
                Label::Rule(rule),
                self.entries.len() - self.symbols[from].first + 1,
                self.at,
            ));
        }
        Ok(())
    }

    fn discard(&mut self, count: usize) {
        let given_up = self.symbols.drain(self.symbols.len() - count..).next();
        let first = given_up.map_or(self.entries.len(), |symbol| symbol.first);
        self.entries.truncate(first);
        self.at = self.offset(first);
    }

    fn stray(&mut self, token: Token) {
        _ = self.shift(Shifted::read(token, Some(())));
    }

    #[inline(always)]
    fn gaps(&mut self) -> Option<&mut Vec<Gap>> {
        Some(&mut self.gaps)
    }
}
