//! Generalised LR: one terminal, for all the stacks of a graph.
//!
//! Reductions are made in the order of McPeak and Necula's Elkhound: the shortest first, and of equal ones the innermost.
//! So all the readings of a stretch have been found, and the best chosen, before anything is built on it.
//!
//! An empty symbol can lie on a node that has yet to get all its links. A reduction that walks down to such a node
//! waits there, and goes on over each link that comes later. That makes hidden left recursion work too.

use gramlet_core::engine::{Base, BottomUp, Halt, Overlaid, Sink, Stack, follow};
use gramlet_tables::lr::{Cell, Goto, Reduction};
use gramlet_tables::{Lr, Splits, Tables};

use super::agenda::{Agenda, Handle, Walk};
use super::graph::{Graph, History, Id, Tie};
use super::readings::{Branching, Round, spend, splits};

/// A token that a fused cell has taken gets no state. Its node holds that cell instead.
impl Branching for BottomUp {
    fn advance(round: &mut Round<'_>, heads: &[Id]) -> Result<Id, Halt> {
        let Round { tables, base, graph, agenda, terminal, sink, allowance } = round;
        agenda.clear();
        let mut reducer = Reducer {
            table: tables.lr(),
            splits: splits(tables),
            base,
            terminal: *terminal,
            level: graph.level(heads[0]),
            first: graph.next_id(),
            graph,
            agenda,
            sink: *sink,
        };
        for &head in heads {
            reducer.begin(head);
        }
        reducer.reduce_all(allowance)?;
        Ok(reducer.shift_all())
    }

    /// Follows the head's first stack, for as long as that meets no split and no empty reduction.
    fn surely_takes(base: &Base<'_>, graph: &Graph, head: Id, terminal: usize) -> bool {
        let table = base.tables.lr();
        let state = graph.state(base.entries, head);
        let mut top = Cell::new(state).shift_and_reduce().map_or(Goto::Enter(state), Goto::Reduce);
        let mut below = graph.link(head).below;
        loop {
            let reduction = match top {
                Goto::Reduce(fused) => fused,
                Goto::Enter(state) => {
                    let cell = table.cell(state, terminal);
                    let Some(reduction) = cell.reduce() else { return !cell.splits() && !cell.rejects() };
                    reduction
                }
            };
            let Some(others) = table.productions.length(reduction.production()).checked_sub(1) else { return false };
            for _ in 0..others {
                below = graph.link(below).below;
            }
            top = table.goto(graph.state(base.entries, below), reduction);
        }
    }

    fn push(tables: &Tables, stack: &mut Overlaid<'_>, entry: usize) -> Result<(), Halt> {
        match Cell::new(entry).shift_and_reduce() {
            Some(fused) => follow(tables.lr(), None, stack, Goto::Reduce(fused), &mut ()),
            None => stack.push(entry),
        }
    }
}

/// Makes the reductions of one round, and then its shifts.
struct Reducer<'a> {
    table: &'a Lr,
    splits: &'a Splits,
    base: &'a [u16],
    graph: &'a mut Graph,
    agenda: &'a mut Agenda,
    terminal: usize,
    sink: &'a mut dyn Sink,
    level: usize,
    /// The first of the nodes that this round makes.
    first: Id,
}

impl Reducer<'_> {
    /// The actions of a state, each with the choice that taking it would be.
    #[inline(always)]
    fn for_each_action(&mut self, state: usize, mut act: impl FnMut(&mut Self, Cell, History)) {
        self.sink.visit(state);
        let cell = self.table.cell(state, self.terminal);
        if cell.splits() {
            for choice in self.splits.of(state, self.terminal) {
                act(self, Cell::new(choice), History::of_choice(choice));
            }
        } else if !cell.rejects() {
            act(self, cell, History::default());
        }
    }

    fn begin(&mut self, head: Id) {
        let state = self.graph.state(self.base, head);
        match Cell::new(state).shift_and_reduce() {
            Some(fused) => self.walk_from(head, fused, History::default()),
            None => self.for_each_action(state, |this, cell, choice| this.act(head, cell, choice)),
        }
    }

    #[inline(always)]
    fn act(&mut self, node: Id, cell: Cell, choice: History) {
        match cell.reduce() {
            Some(reduction) => self.walk_from(node, reduction, choice),
            None => self.agenda.shifts.push((node, cell.encode(), choice)),
        }
    }

    #[inline(always)]
    fn walk_from(&mut self, at: Id, reduction: Reduction, history: History) {
        let production = reduction.production();
        let left = self.table.productions.length(production) as u16;
        self.walk(Walk { at, production: production as u16, left, history, last_symbol: None });
    }

    /// Goes down by the first links, and leaves the others for later.
    fn walk(&mut self, mut walk: Walk) {
        while walk.left > 0 {
            if walk.at.is_since(self.first) {
                self.agenda.waiting.push(walk);
            }
            let first = self.graph.link(walk.at);
            let mut link = first;
            while let Some(other) = self.graph.link_after(link) {
                let other_way = self.pass(walk, other.below, other.history);
                self.agenda.walks.push(other_way);
                link = other;
            }
            walk = self.pass(walk, first.below, first.history);
        }
        let production = usize::from(walk.production);
        let preference = self.splits.ties.as_ref().map_or(0, |ties| ties.preferences.get(production));
        walk.history.score = walk.history.score.saturating_add(preference as u32);
        let handle = Handle::new(&walk, self.graph.level(walk.at), self.splits.ranks.get(production));
        self.agenda.handles.push(handle);
    }

    /// A walk after one more symbol.
    #[inline(always)]
    fn pass(&mut self, walk: Walk, below: Id, symbol: History) -> Walk {
        let history = self.graph.join(symbol, walk.history);
        Walk { at: below, left: walk.left - 1, history, last_symbol: walk.last_symbol.or(Some(below)), ..walk }
    }

    fn reduce_all(&mut self, allowance: &mut usize) -> Result<(), Halt> {
        loop {
            // Every walk comes down before any handle is reduced, so that the shortest is known.
            if let Some(walk) = self.agenda.walks.pop() {
                self.walk(walk);
            } else if let Some(best) = self.agenda.handles.pop() {
                let history = self.settle(best);
                self.go_to(best.below(), Reduction::plain(best.production()), history);
            } else {
                return Ok(());
            }
            spend(allowance)?;
        }
    }

    /// Drops the other readings of a handle's stretch. If one is as good, the history says so.
    #[inline(always)]
    fn settle(&mut self, best: Handle) -> History {
        let mut history = best.history;
        while let Some(&rival) = self.agenda.handles.peek().filter(|other| other.rivals(&best)) {
            self.agenda.handles.pop();
            if rival.history.score == best.history.score {
                let tie = Tie {
                    from: self.graph.level(best.below()),
                    to: self.level,
                    productions: [best, rival].map(|it| it.production()),
                    last_symbols: [best, rival].map(|it| self.graph.level(it.last_symbol)),
                };
                history = self.graph.with_tie(history, tie);
            }
        }
        history
    }

    /// Puts a rule on a node. Most states then reduce at once, and need no node of their own.
    #[inline(always)]
    fn go_to(&mut self, below: Id, reduced: Reduction, history: History) {
        let walk_on = |this: &mut Self, reduction: Reduction, choice: History| {
            let production = reduction.production();
            let left = this.table.productions.length(production) as u16;
            let walk = Walk { at: below, production: production as u16, left, history: choice, last_symbol: None };
            let walk = this.pass(walk, below, history);
            this.walk(walk);
        };
        let state = match self.table.goto(self.graph.state(self.base, below), reduced) {
            Goto::Reduce(fused) => return walk_on(self, fused, History::default()),
            Goto::Enter(state) => state,
        };
        let mut node = None;
        self.for_each_action(state, |this, cell, choice| match cell.reduce() {
            Some(reduction) if this.table.popped(reduction) > 0 => walk_on(this, reduction, choice),
            _ => {
                // A node that was there before has had its actions taken already.
                let (node, is_new) = *node.get_or_insert_with(|| this.enter(state, below, history));
                if is_new {
                    this.act(node, cell, choice);
                }
            }
        });
    }

    /// The node of a state at this level, with one more link, and whether it is new.
    fn enter(&mut self, state: usize, below: Id, history: History) -> (Id, bool) {
        let Some(node) = self.graph.since(self.first).find(|&id| self.graph.state(self.base, id) == state) else {
            return (self.graph.add_node(state, self.level, below, history), true);
        };
        self.graph.add_link(node, below, history);
        for index in 0..self.agenda.waiting.len() {
            let waiting = self.agenda.waiting[index];
            if waiting.at == node {
                let walk = self.pass(waiting, below, history);
                self.agenda.walks.push(walk);
            }
        }
        (node, false)
    }

    /// A cell that shifts is the state that it enters. One that accepts stands for itself, as a fused one does.
    fn shift_all(&mut self) -> Id {
        self.graph.close(self.first);
        let first = self.graph.next_id();
        for index in 0..self.agenda.shifts.len() {
            let (below, cell, choice) = self.agenda.shifts[index];
            match self.graph.since(first).find(|&id| self.graph.state(self.base, id) == cell.into()) {
                Some(head) => self.graph.add_link(head, below, choice),
                None => _ = self.graph.add_node(cell.into(), self.level + 1, below, choice),
            }
        }
        first
    }
}
