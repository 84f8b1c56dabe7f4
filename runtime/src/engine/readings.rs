//! The readings of a parse that has met a split, until only one is left.

use alloc::vec::Vec;
use core::cell::RefCell;

use gramlet_tables::{Engine, Tables};

use super::graph::{Extent, Graph, Id, Tie};
use super::overlay::Overlay;
use super::probe::Probe;
use super::sink::Halt;
use super::split::{self, FIRST_STEPS, STEPS_PER_TOKEN, Splitter};

/// The parse's real stack, `base`, stands still for as long as the readings are open.
#[derive(Clone, Default)]
pub(crate) struct Readings {
    pub splitter: Splitter,
    graph: RefCell<Graph>,
    /// Empty unless several readings are open.
    heads: Vec<Id>,
    /// How much of the graph is theirs. Forks have added the rest.
    extent: Extent,
    allowance: usize,
    /// Those that the surviving reading has made and the engine has yet to make, the last first.
    pub choices: Vec<u16>,
}

impl Readings {
    #[inline]
    pub fn new(splitter: Splitter) -> Self {
        Self { splitter, ..Self::default() }
    }

    #[inline(always)]
    pub fn are_open(&self) -> bool {
        !self.heads.is_empty()
    }

    /// A probe, and an overlay that stands for all the readings.
    pub fn probe<'a>(&'a self, engine: &'a Engine, base: &'a [u16]) -> (Probe<'a>, Overlay) {
        let mut overlay = Overlay::of(base);
        if self.are_open() {
            let graph = self.graph.borrow();
            (overlay.shared, overlay.heads) = (graph.height(graph.lowest(&self.heads)), self.heads.clone());
        }
        (Probe::new(engine, self.splitter, base, &self.graph), overlay)
    }

    /// Moves every reading over a terminal. If just one is then left, they are no longer open, and this gives any tie in it.
    pub fn take(&mut self, tables: &Tables, base: &[u16], terminal: usize) -> Result<Option<Tie>, Halt> {
        let is_first = !self.are_open();
        if is_first {
            self.close();
            self.heads.push(Id::base(base.len()));
            self.allowance = FIRST_STEPS + base.len();
        }
        let graph = self.graph.get_mut();
        graph.truncate(self.extent);
        let step = self.splitter.functions().step;
        step(&tables.engine, base, graph, &mut self.heads, terminal, &mut (), &mut self.allowance)?;
        // How much the first token costs depends on how many of its reductions the engine has made already.
        self.allowance = if is_first { FIRST_STEPS } else { self.allowance + STEPS_PER_TOKEN };
        self.extent = graph.extent();
        if let Some(head) = graph.only(&self.heads) {
            self.heads.clear();
            return Ok(graph.recall(head, &mut self.choices));
        }
        // A head may stand for a cell that reduces at once, and so be one entry too high.
        let is_too_deep = self.heads.iter().all(|&head| graph.height(head) - 1 > tables.max_depth);
        if is_too_deep { Err(Halt::TooDeep) } else { Ok(None) }
    }

    /// Gives up all the readings.
    pub fn close(&mut self) {
        self.heads.clear();
        self.extent = Extent::default();
    }
}

/// The choices of a reading that takes as many of some terminals as any does, the last first.
pub(crate) fn choices(engine: &Engine, start: usize, terminals: &[u16]) -> Vec<u16> {
    let (graph, mut heads) = (&mut Graph::default(), alloc::vec![Id::base(1)]);
    let mut allowance = FIRST_STEPS + STEPS_PER_TOKEN * terminals.len();
    let mut step =
        |&it: &u16| split::step(engine, &[start as u16], graph, &mut heads, it.into(), &mut (), &mut allowance);
    _ = terminals.iter().try_for_each(&mut step);
    let mut choices = Vec::new();
    graph.recall(heads[0], &mut choices);
    choices
}
