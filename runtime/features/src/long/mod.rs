//! What the pieces of a long alternative leave for the function that finishes it.
//!
//! An alternative with many optional items is several productions, each of which ends with the next. They are reduced one
//! straight after another, the last first. Each parks its branches and spans from right to left, so that the finishing
//! function finds them on top from left to right.

use alloc::vec::Vec;

use gramlet_core::actions::pop;
use gramlet_core::spans::Spans;
use gramlet_core::text::Span;

#[derive(Default)]
pub struct Parked {
    branches: Vec<u32>,
    /// From the last symbol to the first, and then the empty span before them all.
    spans: Vec<Span>,
    /// The index of the span that was passed last.
    passed: usize,
    /// The span of an inlined action that has failed.
    pub blamed: Option<Span>,
}

impl Parked {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn park_branches(&mut self, branches: &[u32]) {
        self.branches.extend(branches.iter().rev());
    }

    /// Parks the spans of the symbols from `from` up to `to`, both counted down from the top.
    pub fn park_spans(&mut self, spans: &Spans, from: usize, to: usize) {
        self.spans.extend((to..from).map(|depth| spans.of(depth + 1, depth)));
    }

    /// Starts at the first symbol. `before` is the empty span at the end of the token before it.
    pub fn begin(&mut self, before: Span) {
        self.passed = self.spans.len();
        self.spans.push(before);
    }

    pub fn next_branch(&mut self) -> u32 {
        pop(&mut self.branches)
    }

    pub fn pass_symbol(&mut self) {
        self.passed -= 1;
    }

    pub fn mark(&self) -> usize {
        self.passed
    }

    /// The span of the symbols that were passed between two marks.
    pub fn span(&self, from: usize, to: usize) -> Span {
        let end = self.spans[to].end;
        let first = self.spans[to..from].iter().rev().find(|span| !span.is_empty());
        Span { start: first.map_or(end, |first| first.start), end }
    }

    pub fn clear(&mut self) {
        self.spans.clear();
    }
}
