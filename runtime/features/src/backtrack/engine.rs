//! The engine that holds a whole text.

use alloc::boxed::Box;
use alloc::vec::Vec;

use gramlet_core::engine::{
    Base, Engine, Entries, Halt, HeapStack, Holding, InlineEngine, Overlay, Purpose, Retreat, Sink, Stack, Table, View,
    ask_slowly, boxed,
};
use gramlet_core::lexer::Lexer;
use gramlet_core::question::Answer;
use gramlet_core::report::ExpectedSet;
use gramlet_core::text::Text;
use gramlet_core::token::Incoming;
use gramlet_tables::{END, INVALID, Ll, Tables};

use super::failure::{self, is_viable};
use super::packrat::{Memos, Packrat};
use crate::top_down;

/// The predictive algorithm, with every prediction left to the engine.
#[derive(Clone, Copy, Default)]
pub struct Ordered;

impl Table for Ordered {
    #[inline(always)]
    fn bottom(entry: usize) -> usize {
        Ll::start(entry)
    }

    #[inline(always)]
    fn feed(
        tables: &Tables,
        stack: &mut impl Stack,
        terminal: usize,
        sink: &mut (impl Sink + ?Sized),
        mut choose: impl FnMut(usize) -> Option<usize>,
    ) -> Result<(), Halt> {
        top_down::run(tables.ll(), stack, terminal, sink, |goal| choose(goal).ok_or(Halt::Split))
    }

    #[inline(always)]
    fn foresee(_: &Tables, _: impl Entries, _: usize) -> Option<Answer> {
        Some(Answer::Splits)
    }
}

#[derive(Clone)]
pub struct Backtracking {
    /// The address at which the program begins.
    start: usize,
    tokens: Vec<Incoming>,
    phase: Phase,
}

#[derive(Clone)]
enum Phase {
    /// It takes any token.
    Collecting,
    /// It has accepted the text, and has released so many tokens.
    Releasing { memos: Memos, released: usize },
    /// It has got no farther than the token at this index, and has yet to retreat to it.
    Failed { farthest: usize, halt: Halt },
    /// It holds the tokens before that one. A fork's own entries are the terminals that it has taken after them.
    AtError { expected: ExpectedSet },
}

impl Backtracking {
    fn terminals(&self) -> Vec<u16> {
        self.tokens.iter().map(|it| it.token.terminal as u16).collect()
    }

    #[inline(never)]
    fn recognise(&mut self, tables: &'static Tables) -> Result<(), Halt> {
        let terminals = self.terminals();
        let mut packrat = Packrat::new(tables, &terminals);
        match packrat.recognise(self.start, &mut |_, _, _| {}) {
            Halt::Accepted => {
                self.phase = Phase::Releasing { memos: packrat.memos, released: 0 };
                Ok(())
            }
            halt => {
                self.phase = Phase::Failed { farthest: packrat.farthest, halt };
                Err(halt)
            }
        }
    }

    fn takes(&self, tables: &Tables, fork: &Overlay, terminal: usize) -> bool {
        match &self.phase {
            Phase::AtError { expected } if fork.own.is_empty() => expected.contains(terminal),
            Phase::AtError { .. } => {
                is_viable(tables, self.start, &[&self.terminals()[..], &fork.own, &[terminal as u16]].concat())
            }
            _ => true,
        }
    }
}

impl Holding for Backtracking {
    #[inline(always)]
    fn is_holding(&self) -> bool {
        !matches!(self.phase, Phase::Releasing { .. })
    }

    #[inline(always)]
    fn hold(&mut self, tables: &'static Tables, stack: &[u16], token: Incoming) -> Result<(), Halt> {
        debug_assert!(matches!(self.phase, Phase::Collecting), "ordered choice does not go on after an error");
        self.tokens.push(token);
        // No branch gets past an invalid token, so there is no need to read on.
        if !matches!(token.token.terminal, END | INVALID) {
            return Ok(());
        }
        self.start = stack[0].into();
        self.recognise(tables)
    }

    #[inline(always)]
    fn release(&mut self) -> Option<Incoming> {
        let Phase::Releasing { released, .. } = &mut self.phase else { return None };
        *released += 1;
        Some(self.tokens[*released - 1])
    }

    /// A goal is entered only when the token that it begins at is fed.
    #[inline(always)]
    fn choose(&mut self, goal: usize) -> Option<usize> {
        let Phase::Releasing { memos, released } = &self.phase else { return None };
        memos.branch(goal, released - 1)
    }

    fn held(&self) -> &[Incoming] {
        match self.phase {
            Phase::Releasing { released, .. } => &self.tokens[released..],
            _ => &self.tokens,
        }
    }

    fn for_each_unreduced(&self, tables: &'static Tables, visit: &mut dyn FnMut(Incoming)) {
        for token in failure::unreduced(tables, self.start, &self.tokens) {
            visit(token);
        }
    }

    fn retreat(&mut self, tables: &'static Tables, text: Text<'_>, lexer: &mut dyn Lexer) -> Option<Retreat> {
        let Phase::Failed { farthest, halt } = self.phase else { return None };
        let culprit = self.tokens[farthest].token;
        self.tokens.truncate(farthest);
        let terminals = self.terminals();
        self.phase = Phase::AtError { expected: failure::expected_after(tables, self.start, &terminals) };
        let mut retreat = failure::read_again(tables, self.start, &terminals, text, lexer);
        if halt == Halt::TooDeep {
            retreat.last = culprit.span;
        }
        Some(retreat)
    }
}

impl Engine for Backtracking {
    #[inline(always)]
    fn start(&self, entry: usize) -> usize {
        Ordered::bottom(entry)
    }

    /// The packrat has kept to the limit. A goal that it has remembered may be used again at a greater depth.
    #[inline(always)]
    fn max_depth(&self, _: &Tables) -> usize {
        usize::MAX
    }

    fn feed_real(
        &mut self,
        tables: &Tables,
        stack: &mut Vec<u16>,
        terminal: usize,
        sink: &mut dyn Sink,
    ) -> Result<(), Halt> {
        let mut unbounded = HeapStack::new(core::mem::take(stack), self.max_depth(tables));
        let outcome = Ordered::feed(tables, &mut unbounded, terminal, sink, |goal| self.choose(goal));
        *stack = unbounded.into_entries();
        outcome
    }

    fn feed_fork(&self, base: &Base<'_>, fork: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        if !self.takes(base.tables, fork, terminal) {
            return Err(Halt::Rejected);
        }
        if let Phase::AtError { expected } = &self.phase
            && fork.own.is_empty()
        {
            for &row in &expected.rows {
                sink.visit(row);
            }
        }
        fork.own.push(terminal as u16);
        Ok(())
    }

    fn foresee_fork(&self, base: &Base<'_>, fork: &Overlay, terminal: usize) -> Option<Answer> {
        Some(if self.takes(base.tables, fork, terminal) { Answer::Takes } else { Answer::Rejects })
    }

    fn boxed_clone(&self) -> Box<dyn Engine> {
        boxed(self.clone())
    }
}

impl InlineEngine for Backtracking {
    type Table = Ordered;

    #[inline(always)]
    fn new(_: Purpose) -> Self {
        Self { start: 0, tokens: Vec::new(), phase: Phase::Collecting }
    }

    #[inline(always)]
    fn ask(&self, tables: &'static Tables, stack: View<'_>, terminals: &[usize]) -> Answer {
        match self.phase {
            Phase::Collecting => Answer::Takes,
            _ => ask_slowly(tables, self, stack.entries(), terminals),
        }
    }
}
