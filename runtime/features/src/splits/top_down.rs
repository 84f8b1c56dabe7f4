//! One terminal, for several predictive stacks.
//!
//! The build has proved that a few tokens tell the readings apart. So there are few of them, and no two meet again. Each
//! is run by the ordinary algorithm, and keeps all its history on its top entry.

use alloc::vec::Vec;

use gramlet_core::engine::{Halt, Sink, Stack, Table};

use super::graph::{Graph, History, Id};
use super::readings::{Branching, Round, spend, splits};
use crate::top_down::TopDown;

impl Branching for TopDown {
    fn advance(round: &mut Round<'_>, heads: &[Id]) -> Result<Id, Halt> {
        let (tables, base, terminal) = (round.tables, round.base, round.terminal);
        let mut taken = Vec::new();
        // Each is a head, and the first choices to make from it.
        let mut untried: Vec<(Id, Vec<usize>)> = heads.iter().map(|&head| (head, Vec::new())).collect();
        while let Some((head, mut choices)) = untried.pop() {
            spend(round.allowance)?;
            let link = round.graph.link(head);
            let mut stack = Path { top: round.graph.state(base, head), below: link.below, base, graph: round.graph };
            let mut made = 0;
            let choose = |goal: usize| {
                // At a split beyond those, it takes the first branch and leaves the others for later.
                if made == choices.len() {
                    let mut branches = splits(tables).of(goal, terminal);
                    let first = branches.next()?;
                    untried.extend(branches.map(|other| (head, [&choices[..], &[other]].concat())));
                    choices.push(first);
                }
                made += 1;
                Some(choices[made - 1])
            };
            let fed = Self::feed(tables, &mut stack, terminal, &mut Visits(round.sink), choose);
            if let Ok(()) | Err(Halt::Accepted) = fed {
                let Path { top, below, .. } = stack;
                let mut history = link.history;
                for choice in choices {
                    history = round.graph.join(history, History::of_choice(choice));
                }
                taken.push((top, below, history));
            }
        }

        let first = round.graph.next_id();
        for (top, below, history) in taken {
            round.graph.add_node(top, 0, below, history);
        }
        Ok(first)
    }
}

/// A stack that is a path in the graph, and one more entry.
struct Path<'a> {
    top: usize,
    below: Id,
    base: &'a [u16],
    graph: &'a mut Graph,
}

impl Stack for Path<'_> {
    fn top(&self) -> usize {
        self.top
    }

    fn replace_top(&mut self, entry: usize) {
        self.top = entry;
    }

    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        self.below = self.graph.add_node(self.top, 0, self.below, History::default());
        self.top = entry;
        Ok(())
    }

    fn pop(&mut self, count: usize) {
        for _ in 0..count {
            self.top = self.graph.state(self.base, self.below);
            self.below = self.graph.link(self.below).below;
        }
    }
}

/// Passes on only the rows that are visited.
struct Visits<'a>(&'a mut dyn Sink);

impl Sink for Visits<'_> {
    fn visit(&mut self, row: usize) {
        self.0.visit(row);
    }
}
