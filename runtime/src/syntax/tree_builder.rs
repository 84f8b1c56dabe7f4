//! The listener that builds a tree.
//!
//! It hears only the tokens that are shifted. The lexemes between them, which are skips and what recovery passed over,
//! are put in afterwards, each in the lowest node that has tokens on both sides of it.

use alloc::vec::Vec;

use super::Language;
use super::tree::{Entry, NodeKind};
use crate::Span;
use crate::engine::Halt;
use crate::error::Report;
use crate::input::Text;
use crate::lexer::Scanner;
use crate::listener::{Listener, Spans};
use crate::recovery::{self, Means, Outcome};
use crate::terminal::{END, ERROR};
use crate::tokens::Token;

pub(super) fn build(language: Language, text: Text<'_>) -> (Vec<Entry>, Vec<Report>) {
    let Language { tables, entry, .. } = language;
    let mut builder: Builder = Builder { language, entries: Vec::new(), firsts: Vec::new(), spans: Spans::default() };
    let Outcome { reports, finished, .. } = recovery::read(tables, text, entry, &mut builder, Means::All);
    if finished {
        builder.entries.pop();
    }
    let (length, heard): (usize, usize) = (text.bytes().len(), builder.spans.of(0, 0).end);
    let stop: usize = reports.last().filter(|_| !finished).map_or(length, |last| last.span.start.max(heard));
    let root: Entry = Entry {
        size: builder.entries.len() + 1,
        ..leaf(NodeKind::Rule, language.start().bare_name(), (0..length).into())
    };
    builder.entries.push(root);

    let mut weaver: Weaver<'_> = Weaver { language, scanner: Scanner::new(tables, text), at: 0, woven: Vec::new() };
    weaver.weave(&pre_order(&builder.entries), text.start());
    // Ordered choice shifts nothing if it fails, but the tokens before the failure were sound.
    weaver.fill(stop, !tables.engine.is_fed());
    weaver.woven.extend((weaver.at < length).then_some(leaf(NodeKind::Error, "error", (weaver.at..length).into())));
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
    /// For each finished symbol, the place of its first entry.
    firsts: Vec<usize>,
    spans: Spans,
}

impl Builder {
    /// Forgets the last symbols, and returns the place of their first entry.
    fn pop(&mut self, count: usize) -> usize {
        self.firsts.drain(self.firsts.len() - count..).next().unwrap_or(self.entries.len())
    }
}

impl Listener<()> for Builder {
    fn shift(&mut self, Token { terminal, span, payload }: Token<()>) -> Result<(), Halt> {
        let kind: NodeKind = match payload {
            Some(()) => NodeKind::Token,
            None if terminal == ERROR => NodeKind::Error,
            None => NodeKind::Missing,
        };
        self.firsts.push(self.entries.len());
        self.entries.push(leaf(kind, self.language.tables.terminals[terminal].name, span));
        self.spans.push(span);
        Ok(())
    }

    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        let productions = self.language.tables.productions;
        let first: usize = self.pop(productions.length(production));
        self.firsts.push(first);
        self.spans.merge(productions.length(production));
        if let Some(rule) = self.language.rule(productions.symbol(production)).filter(|rule| rule.written) {
            let size: usize = self.entries.len() - first + 1;
            self.entries.push(Entry { kind: NodeKind::Rule, name: rule.bare_name(), span: self.spans.of(1, 0), size });
        }
        Ok(())
    }

    fn discard(&mut self, count: usize) -> Span {
        let first: usize = self.pop(count);
        self.entries.truncate(first);
        self.spans.pop(count)
    }
}

/// A node comes after the subtrees to its left, as in post-order, and after its ancestors too.
fn pre_order(post: &[Entry]) -> Vec<Entry> {
    let mut pre: Vec<Entry> = post.to_vec();
    let mut ancestors: Vec<usize> = Vec::new();
    for (place, entry) in post.iter().enumerate().rev() {
        while ancestors.pop_if(|first| *first > place).is_some() {}
        pre[place + 1 - entry.size + ancestors.len()] = *entry;
        ancestors.push(place + 1 - entry.size);
    }
    pre
}

/// Reads the text again, beside the tree.
struct Weaver<'a> {
    language: Language,
    scanner: Scanner<'a>,
    /// The end of the last leaf.
    at: usize,
    woven: Vec<Entry>,
}

impl Weaver<'_> {
    fn weave(&mut self, bare: &[Entry], start: usize) {
        self.woven.push(bare[0]);
        self.woven.extend((start > 0).then_some(leaf(NodeKind::Skip, "skip", (0..start).into())));
        self.at = start;
        // The open nodes: where each ends in `bare`, and where it stands in `woven`.
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (place, &entry) in bare.iter().enumerate().skip(1) {
            self.fill(entry.span.start, false);
            open.push((place + entry.size, self.woven.len()));
            let span: Span = if entry.span.is_empty() { Span::empty_at(self.at) } else { entry.span };
            self.woven.push(Entry { span, ..entry });
            while entry.kind != NodeKind::Rule && self.at < span.end {
                self.at = self.scanner.lexeme().1.end.max(self.at + 1);
            }
            while let Some((_, node)) = open.pop_if(|(end, _)| *end == place + 1) {
                (self.woven[node].size, self.woven[node].span.end) = (self.woven.len() - node, self.at);
            }
        }
    }

    /// Adds the lexemes up to an offset as leaves.
    fn fill(&mut self, until: usize, are_sound: bool) {
        while self.at < until {
            let (terminal, span): (Option<usize>, Span) = self.scanner.lexeme();
            self.woven.push(match terminal {
                Some(END) => return,
                Some(terminal) if are_sound => {
                    leaf(NodeKind::Token, self.language.tables.terminals[terminal].name, span)
                }
                Some(_) => leaf(NodeKind::Error, "error", span),
                None => leaf(NodeKind::Skip, "skip", span),
            });
            self.at = span.end;
        }
    }
}
