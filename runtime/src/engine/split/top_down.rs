//! One terminal, for several predictive stacks.
//!
//! The build has proved that a few tokens tell the readings apart. So there are few of them, and no two meet again. Each
//! is run by the ordinary engine, and keeps all its history on its top entry.

use alloc::vec::Vec;

use gramlet_tables::{Ll, Splits};

use crate::engine::graph::{Graph, History, Id};
use crate::engine::ll;
use crate::engine::sink::{Halt, Sink};
use crate::engine::stack::Stack;

/// Gives the first of the nodes that have taken the terminal, which are the last in the graph.
#[expect(clippy::too_many_arguments, reason = "they are those of a bottom-up step")]
pub(super) fn step(
    table: &Ll,
    splits: &Splits,
    base: &[u16],
    graph: &mut Graph,
    heads: &[Id],
    terminal: usize,
    sink: &mut dyn Sink,
    allowance: &mut usize,
) -> Result<Id, Halt> {
    let mut taken = Vec::new();
    // Each is a head, and the first choices to make from it.
    let mut untried: Vec<(Id, Vec<usize>)> = heads.iter().map(|&head| (head, Vec::new())).collect();
    while let Some((head, mut choices)) = untried.pop() {
        *allowance = allowance.checked_sub(1).ok_or(Halt::Ambiguous)?;
        let link = graph.link(head);
        let mut stack = Cursor { top: graph.state(base, head), below: link.below, base, graph };
        let mut made = 0;
        let choose = |goal: usize| {
            if made == choices.len() {
                let mut branches = splits.of(goal, terminal);
                let first = branches.next()?;
                untried.extend(branches.map(|other| (head, [&choices[..], &[other]].concat())));
                choices.push(first);
            }
            made += 1;
            Some(choices[made - 1])
        };
        if let Ok(()) | Err(Halt::Accepted) = ll::feed(table, &mut stack, terminal, &mut Visits(sink), choose) {
            let Cursor { top, below, .. } = stack;
            let history = choices.into_iter().fold(link.history, |all, it| graph.join(all, History::of_choice(it)));
            taken.push((top, below, history));
        }
    }
    let first = graph.next_id();
    taken.into_iter().for_each(|(top, below, history)| _ = graph.add_node(top, 0, below, history));
    Ok(first)
}

/// A stack that is a path in the graph, and one more entry.
struct Cursor<'a> {
    top: usize,
    below: Id,
    base: &'a [u16],
    graph: &'a mut Graph,
}

impl Stack for Cursor<'_> {
    fn top(&self) -> usize {
        self.top
    }

    fn replace_top(&mut self, entry: usize) {
        self.top = entry;
    }

    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        self.below = self.graph.add_node(core::mem::replace(&mut self.top, entry), 0, self.below, History::default());
        Ok(())
    }

    fn pop(&mut self, count: usize) {
        for _ in 0..count {
            (self.top, self.below) = (self.graph.state(self.base, self.below), self.graph.link(self.below).below);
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
