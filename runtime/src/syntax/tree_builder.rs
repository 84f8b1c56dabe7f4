//! The listener that builds a tree.
//!
//! It hears the symbols in post-order, and notes the gaps between the tokens: skips, and what recovery passed over.
//! Afterwards it puts each gap in the lowest node that has tokens on both sides of it.

use alloc::vec::Vec;

use gramlet_tables::ERROR;

use super::language::Language;
use super::tree::{Entry, NodeKind};
use crate::driver::{Listener, Origin, Shifted, Spans};
use crate::engine::Halt;
use crate::error::Report;
use crate::lexer::{Gap, GapKind, Token};
use crate::recovery::{self, Means, Outcome};
use crate::text::{Span, Text};

pub(super) fn build(language: Language, text: Text<'_>) -> (Vec<Entry>, Vec<Report>) {
    let mut builder =
        Builder { language, entries: Vec::new(), firsts: Vec::new(), spans: Spans::default(), gaps: Vec::new() };
    builder
        .gaps
        .extend((text.start() > 0).then_some(Gap { kind: GapKind::Skipped(None), span: (0..text.start()).into() }));
    let (parse, mut scanner) = language.begin(text);
    let Outcome { reports, finished, .. } = recovery::read(parse, &mut scanner, &mut builder, Means::All);
    // The root takes the index of the start rule's node, since it spans the whole text.
    if finished {
        builder.entries.pop();
    }
    let length = text.bytes().len();
    let root = leaf(NodeKind::Rule, language.start().bare_name(), (0..length).into());
    builder.entries.push(Entry { size: builder.entries.len() + 1, ..root });

    let mut weaver = Weaver { gaps: &builder.gaps, at: 0, woven: Vec::new() };
    weaver.weave(&pre_order(&builder.entries));
    weaver.fill(reports.last().filter(|_| !finished).map_or(length, |last| last.span.start));
    weaver.gaps = &[];
    weaver.fill(length);
    weaver.woven[0].size = weaver.woven.len();
    (weaver.woven, reports)
}

fn leaf(kind: NodeKind, name: &'static str, span: Span) -> Entry {
    Entry { kind, name, span, size: 1 }
}

struct Builder {
    language: Language,
    /// In post-order.
    entries: Vec<Entry>,
    /// For each finished symbol, the index of its first entry.
    firsts: Vec<usize>,
    spans: Spans,
    gaps: Vec<Gap>,
}

impl Builder {
    /// Forgets the last symbols, and returns the index of their first entry.
    fn pop(&mut self, count: usize) -> usize {
        self.firsts.drain(self.firsts.len() - count..).next().unwrap_or(self.entries.len())
    }
}

impl Listener<()> for Builder {
    fn shift(&mut self, shifted: Shifted<()>) -> Result<(), Halt> {
        let Token { terminal, span } = shifted.token;
        let kind = match shifted.origin {
            Origin::Read(()) => NodeKind::Token,
            Origin::MadeUp if terminal == ERROR => NodeKind::Error,
            Origin::MadeUp => NodeKind::Missing,
        };
        self.firsts.push(self.entries.len());
        self.entries.push(leaf(kind, self.language.tables.terminals[terminal].name, span));
        self.spans.push(span);
        Ok(())
    }

    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        let productions = self.language.tables.productions();
        let first = self.pop(productions.length(production));
        self.firsts.push(first);
        self.spans.merge(productions.length(production));
        if let Some(rule) = self.language.rule(productions.symbol(production)).filter(|rule| rule.written) {
            let size = self.entries.len() - first + 1;
            self.entries.push(Entry { kind: NodeKind::Rule, name: rule.bare_name(), span: self.spans.of(1, 0), size });
        }
        Ok(())
    }

    fn discard(&mut self, count: usize) {
        let first = self.pop(count);
        self.entries.truncate(first);
        self.spans.pop(count);
    }

    fn stray(&mut self, token: Token) {
        _ = self.shift(Shifted::read(token, Some(())));
    }

    fn gaps(&mut self) -> Option<&mut Vec<Gap>> {
        Some(&mut self.gaps)
    }
}

/// A node comes after the subtrees to its left, as in post-order, and after its ancestors too.
fn pre_order(post: &[Entry]) -> Vec<Entry> {
    let mut pre = post.to_vec();
    let mut ancestors = Vec::new();
    for (index, entry) in post.iter().enumerate().rev() {
        while ancestors.pop_if(|first| *first > index).is_some() {}
        pre[index + 1 - entry.size + ancestors.len()] = *entry;
        ancestors.push(index + 1 - entry.size);
    }
    pre
}

/// Puts the gaps among the nodes.
struct Weaver<'a> {
    /// Those that are still to come.
    gaps: &'a [Gap],
    /// The end of the last leaf.
    at: usize,
    woven: Vec<Entry>,
}

/// A node whose subtree is being copied.
struct Open {
    /// Where the subtree ends in the tree without gaps.
    end: usize,
    /// Where the node stands in the tree with them.
    index: usize,
}

impl Weaver<'_> {
    fn weave(&mut self, bare: &[Entry]) {
        self.woven.reserve(bare.len() + self.gaps.len());
        self.woven.push(bare[0]);
        let mut open = Vec::new();
        for (index, &entry) in bare.iter().enumerate().skip(1) {
            self.fill(entry.span.start);
            open.push(Open { end: index + entry.size, index: self.woven.len() });
            let span = if entry.span.is_empty() { Span::empty_at(self.at) } else { entry.span };
            self.woven.push(Entry { span, ..entry });
            if entry.kind != NodeKind::Rule {
                self.at = span.end;
            }
            while let Some(Open { index: node, .. }) = open.pop_if(|node| node.end == index + 1) {
                self.woven[node].size = self.woven.len() - node;
                self.woven[node].span.end = self.at;
            }
        }
    }

    /// Adds leaves for the text up to an offset. An `error` token covers the gaps within it, and text that the parse
    /// never came to is an error too.
    fn fill(&mut self, until: usize) {
        while self.at < until {
            while self.gaps.first().is_some_and(|gap| gap.span.end <= self.at) {
                self.gaps = &self.gaps[1..];
            }
            let (kind, end) = match self.gaps.first() {
                Some(gap) if gap.span.start <= self.at => (gap.kind, gap.span.end),
                later => (GapKind::Dropped, later.map_or(until, |gap| gap.span.start)),
            };
            let span = Span { start: self.at, end: end.min(until) };
            self.woven.push(match kind {
                GapKind::Skipped(name) => leaf(NodeKind::Skip, name.unwrap_or("skip"), span),
                GapKind::Dropped => leaf(NodeKind::Error, "error", span),
            });
            self.at = span.end;
        }
    }
}
