//! The readings of a parse that has met a split, on a graph, until only one is left.
//!
//! The parse's real stack, the *base*, stands still for as long as they are open. A fork with several readings keeps them
//! on the same graph, and its overlay is [opaque](Overlay::is_opaque) and holds their heads. What forks add stays until the parse moves on.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;

use gramlet_core::engine::{Base, Halt, Overlaid, Overlay, Sink, Stack, Table};
use gramlet_tables::{END, Splits, Tables};

use super::agenda::Agenda;
use super::graph::{Extent, Graph, Id, Tie};

/// The steps that the readings may take from a split until one is left: this many, and so many more for each token.
/// A step is a reduction, or a turn into one more stack.
const FIRST_STEPS: usize = 1_000_000;
const STEPS_PER_TOKEN: usize = 500;

/// A kind of table that can follow several readings at once.
pub trait Branching: Table {
    /// Gives the first of the nodes that have taken the terminal, which are the last in the graph.
    fn advance(round: &mut Round<'_>, heads: &[Id]) -> Result<Id, Halt>;

    /// Whether a head takes a terminal, if that can be seen at little cost. It changes nothing.
    fn surely_takes(_base: &Base<'_>, _graph: &Graph, _head: Id, _terminal: usize) -> bool {
        false
    }

    /// Puts what a node holds on a plain stack.
    fn push(_tables: &Tables, stack: &mut Overlaid<'_>, entry: usize) -> Result<(), Halt> {
        stack.push(entry)
    }
}

/// One terminal, for all the readings.
pub struct Round<'a> {
    pub(super) tables: &'static Tables,
    pub(super) base: &'a [u16],
    pub(super) graph: &'a mut Graph,
    pub(super) agenda: &'a mut Agenda,
    pub(super) terminal: usize,
    pub(super) sink: &'a mut dyn Sink,
    /// How many more steps they may take.
    pub(super) allowance: &'a mut usize,
}

impl Round<'_> {
    /// Moves `heads` on to the readings that take the terminal. They are left as they were if there are none.
    fn run<T: Branching>(mut self, heads: &mut Vec<Id>) -> Result<(), Halt> {
        let first = T::advance(&mut self, heads)?;
        if first == self.graph.next_id() {
            return Err(Halt::Rejected);
        }
        heads.clear();
        heads.extend(self.graph.since(first));
        Ok(())
    }
}

/// Takes one step out of an allowance.
#[inline(always)]
pub(super) fn spend(allowance: &mut usize) -> Result<(), Halt> {
    *allowance = allowance.checked_sub(1).ok_or(Halt::Refused)?;
    Ok(())
}

#[inline(always)]
pub(super) fn splits(tables: &Tables) -> &Splits {
    tables.engine.splits().expect("only a table with splits has several readings")
}

#[derive(Clone, Default)]
pub(super) struct Readings {
    graph: RefCell<Graph>,
    /// It is kept from round to round only for its memory.
    agenda: RefCell<Agenda>,
    /// Empty unless several readings are open.
    heads: Vec<Id>,
    /// How much of the graph is theirs. Forks have added the rest.
    extent: Extent,
    allowance: usize,
}

impl Readings {
    /// Moves every reading over a terminal. If just one is then left, they are no longer open, and this gives its head.
    pub fn take<T: Branching>(
        &mut self,
        tables: &'static Tables,
        base: &[u16],
        terminal: usize,
    ) -> Result<Option<Id>, Halt> {
        let is_first = self.heads.is_empty();
        if is_first {
            self.close();
            self.heads.push(Id::base(base.len()));
            self.allowance = FIRST_STEPS + base.len();
        }
        let (graph, agenda) = (self.graph.get_mut(), self.agenda.get_mut());
        graph.truncate(self.extent);
        Round { tables, base, graph, agenda, terminal, sink: &mut (), allowance: &mut self.allowance }
            .run::<T>(&mut self.heads)?;
        // How much the first token costs depends on how many of its reductions the table has made already. So that is
        // not counted, and the fast loop and the driver give up at the same token.
        self.allowance = if is_first { FIRST_STEPS } else { self.allowance + STEPS_PER_TOKEN };
        self.extent = graph.extent();

        if let Some(head) = graph.only(&self.heads) {
            self.heads.clear();
            return Ok(Some(head));
        }
        // A head may stand for a cell that reduces at once, and so be one entry too high.
        let is_too_deep = self.heads.iter().all(|&head| graph.height(head) - 1 > tables.max_depth);
        if is_too_deep { Err(Halt::TooDeep) } else { Ok(None) }
    }

    /// As [`Graph::recall`].
    pub fn recall(&mut self, head: Id, choices: &mut Vec<u16>) -> Option<Tie> {
        self.graph.get_mut().recall(head, choices)
    }

    /// Gives up all the readings.
    pub fn close(&mut self) {
        self.heads.clear();
        self.extent = Extent::default();
    }

    /// An overlay that stands for all of them.
    pub fn fork(&self) -> Overlay {
        overlay_of(&self.graph.borrow(), &self.heads)
    }

    /// Moves a fork that has several readings, or has just met a split, over a terminal.
    pub fn feed_fork<T: Branching>(
        &self,
        base: &Base<'_>,
        fork: &mut Overlay,
        terminal: usize,
        sink: &mut dyn Sink,
    ) -> Result<(), Halt> {
        let (graph, agenda) = (&mut *self.graph.borrow_mut(), &mut *self.agenda.borrow_mut());
        let mut heads = if fork.is_opaque {
            heads_of(fork).collect()
        } else {
            base.spend(fork.own.len());
            vec![graph.add_stack(fork.shared, &fork.own)]
        };
        let mut allowance = FIRST_STEPS;
        let round =
            Round { tables: base.tables, base: base.entries, graph, agenda, terminal, sink, allowance: &mut allowance };
        let outcome = round.run::<T>(&mut heads);
        base.spend(FIRST_STEPS - allowance);
        *fork = overlay_of(graph, &heads);
        outcome?;
        if terminal == END {
            return Err(Halt::Accepted);
        }
        if let Some(head) = graph.only(&heads) {
            *fork = plain_overlay::<T>(base, graph, head);
        }
        Ok(())
    }

    /// Takes back whatever some work on forks adds to the graph.
    pub fn leaving_no_trace<R>(&self, work: impl FnOnce() -> R) -> R {
        let extent = self.graph.borrow().extent();
        let outcome = work();
        self.graph.borrow_mut().truncate(extent);
        outcome
    }

    pub fn surely_takes<T: Branching>(&self, base: &Base<'_>, fork: &Overlay, terminal: usize) -> bool {
        let graph = self.graph.borrow();
        heads_of(fork).any(|head| T::surely_takes(base, &graph, head, terminal))
    }

    /// Of the lowest of a fork's stacks, from the top down.
    pub fn top_entries(&self, base: &[u16], fork: &Overlay, count: usize) -> Vec<u16> {
        let graph = self.graph.borrow();
        let heads: Vec<Id> = heads_of(fork).collect();
        graph.path(graph.lowest(&heads)).take(count).map(|id| graph.state(base, id) as u16).collect()
    }
}

/// Each is stored as a high and a low half.
fn heads_of(fork: &Overlay) -> impl Iterator<Item = Id> {
    fork.own.as_chunks().0.iter().map(|&[high, low]| Id(u32::from(high) << 16 | u32::from(low)))
}

fn overlay_of(graph: &Graph, heads: &[Id]) -> Overlay {
    let own = heads.iter().flat_map(|&Id(head)| [(head >> 16) as u16, head as u16]).collect();
    Overlay { shared: graph.height(graph.lowest(heads)), own, is_opaque: true }
}

/// The one stack that is left, taken out of the graph.
fn plain_overlay<T: Branching>(base: &Base<'_>, graph: &Graph, head: Id) -> Overlay {
    let own: Vec<Id> = graph.path(head).take_while(|id| !id.is_base()).collect();
    let shared = graph.height(own.last().map_or(head, |&lowest| graph.link(lowest).below));
    let mut overlay = Overlay::of(&base.entries[..shared]);
    let mut stack = Overlaid::new(base.entries, &mut overlay);
    for &id in own.iter().rev() {
        // An overlay has no limit on depth.
        _ = T::push(base.tables, &mut stack, graph.state(base.entries, id));
    }
    base.spend(own.len() + stack.pops);
    overlay
}

/// The choices of a reading that takes as many of some terminals as any does, the last first.
pub fn choices<T: Branching>(tables: &'static Tables, entry: usize, terminals: &[u16]) -> Vec<u16> {
    let (base, graph, agenda) = (&[T::bottom(entry) as u16], &mut Graph::default(), &mut Agenda::default());
    let mut heads = vec![Id::base(1)];
    let allowance = &mut (FIRST_STEPS + STEPS_PER_TOKEN * terminals.len());
    for &terminal in terminals {
        let round = Round { tables, base, graph, agenda, terminal: terminal.into(), sink: &mut (), allowance };
        if round.run::<T>(&mut heads).is_err() {
            break;
        }
    }
    let mut choices = Vec::new();
    graph.recall(heads[0], &mut choices);
    choices
}
