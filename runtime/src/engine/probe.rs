//! Tries terminals on overlays of a stack, and counts the work, so that searches have budgets that need no clock.

use alloc::vec::Vec;
use core::cell::RefCell;

use gramlet_tables::{Cells, END, Engine, Tables};

use super::graph::Graph;
use super::overlay::Overlay;
use super::sink::{Halt, Sink};
use super::split::{self, FIRST_STEPS, Functions, Splitter};
use super::step::{feed_overlay, glance, outlook};

#[derive(Clone)]
pub(crate) struct Probe<'a> {
    engine: &'a Engine,
    splitter: Splitter,
    pub base: &'a [u16],
    /// Where the overlays keep their stacks while they have several. What they add stays until the parse moves on.
    graph: &'a RefCell<Graph>,
    pub steps: usize,
}

impl<'a> Probe<'a> {
    pub(super) fn new(engine: &'a Engine, splitter: Splitter, base: &'a [u16], graph: &'a RefCell<Graph>) -> Self {
        Self { engine, splitter, base, graph, steps: 0 }
    }

    /// While several readings are open, the sink hears only of the rows that they visit.
    pub fn feed(&mut self, overlay: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        if overlay.heads.is_empty() {
            match feed_overlay(self.engine, self.base, overlay, terminal, sink, &mut self.steps) {
                Err(Halt::Split) => {}
                outcome => return outcome,
            }
        }
        self.feed_all(overlay, terminal, sink)
    }

    fn feed_all(&mut self, overlay: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        let graph = &mut *self.graph.borrow_mut();
        if overlay.heads.is_empty() {
            self.steps += overlay.own.len();
            overlay.heads.push(graph.add_stack(overlay.shared, &core::mem::take(&mut overlay.own)));
        }
        let Functions { step, to_overlay, .. } = self.splitter.functions();
        let mut allowance = FIRST_STEPS;
        let outcome = step(self.engine, self.base, graph, &mut overlay.heads, terminal, sink, &mut allowance);
        self.steps += FIRST_STEPS - allowance;
        outcome?;
        match graph.only(&overlay.heads) {
            _ if terminal == END => return Err(Halt::Accepted),
            Some(head) => *overlay = to_overlay(self.engine, self.base, graph, head, &mut self.steps),
            None => overlay.shared = graph.height(graph.lowest(&overlay.heads)),
        }
        Ok(())
    }

    /// The stack after a terminal, unless that is rejected.
    pub fn after(&mut self, overlay: &Overlay, terminal: usize) -> Option<Overlay> {
        if self.glance(overlay, terminal) == Some(false) {
            self.steps += 1;
            return None;
        }
        let mut next = overlay.clone();
        (self.feed(&mut next, terminal, &mut ()) != Err(Halt::Rejected)).then_some(next)
    }

    /// Whether some reading can take a terminal.
    pub fn can_take(&mut self, overlay: &Overlay, terminal: usize) -> bool {
        self.steps += 1;
        self.glance(overlay, terminal)
            .unwrap_or_else(|| self.attempt(overlay, terminal, &mut ()) != Err(Halt::Rejected))
    }

    /// Feeds a terminal to a copy of an overlay, and leaves nothing of that behind.
    pub fn attempt(&mut self, overlay: &Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        let extent = self.graph.borrow().extent();
        let outcome = self.feed(&mut overlay.clone(), terminal, sink);
        self.graph.borrow_mut().truncate(extent);
        outcome
    }

    /// Whether a contextual terminal exists here: it can be taken, or only `nonassoc` stands in the way.
    pub fn admits(&mut self, tables: &Tables, overlay: &Overlay, terminal: usize) -> bool {
        if let Some((layout, count, terminal)) = supposed(tables, terminal) {
            let after = (0..count).try_fold(overlay.clone(), |stack, _| self.after(&stack, layout));
            return after.is_some_and(|stack| self.admits(tables, &stack, terminal));
        }
        self.can_take(overlay, terminal) || {
            let mut watch = Watch { rows: forbidding_rows(tables, terminal), is_visited: false };
            !watch.rows.is_empty() && self.attempt(overlay, terminal, &mut watch).is_err() && watch.is_visited
        }
    }

    /// The top entries of an overlay, or of the lowest of its stacks, from the top down.
    pub fn top_entries(&self, overlay: &Overlay, count: usize) -> Vec<u16> {
        if overlay.heads.is_empty() {
            return self.base[..overlay.shared].iter().chain(&overlay.own).rev().take(count).copied().collect();
        }
        let graph = self.graph.borrow();
        graph.path(graph.lowest(&overlay.heads)).take(count).map(|id| graph.state(self.base, id) as u16).collect()
    }

    fn glance(&self, overlay: &Overlay, terminal: usize) -> Option<bool> {
        if overlay.heads.is_empty() {
            return glance(self.engine, (self.base, overlay), terminal);
        }
        let Engine::Lr(table) = self.engine else { return None };
        let graph = self.graph.borrow();
        overlay.heads.iter().any(|&head| split::surely_takes(table, self.base, &graph, head, terminal)).then_some(true)
    }
}

/// [`Probe::admits`] for one plain stack, made to be inlined.
#[inline(always)]
pub(crate) fn admits(tables: &Tables, splitter: Splitter, stack: &[u16], terminal: usize) -> bool {
    match if supposed(tables, terminal).is_some() { None } else { outlook(&tables.engine, stack, terminal) } {
        Some(true) => true,
        Some(false) if forbidding_rows(tables, terminal).is_empty() => false,
        _ => admits_slowly(tables, splitter, stack, &Overlay::of(stack), terminal),
    }
}

/// The same for an overlay that is one stack.
#[inline(always)]
pub(super) fn overlay_admits(tables: &Tables, base: &[u16], overlay: &Overlay, terminal: usize) -> bool {
    match if supposed(tables, terminal).is_some() { None } else { glance(&tables.engine, (base, overlay), terminal) } {
        Some(true) => true,
        Some(false) if forbidding_rows(tables, terminal).is_empty() => false,
        _ => admits_slowly(tables, Splitter::of(&tables.engine), base, overlay, terminal),
    }
}

#[cold]
fn admits_slowly(tables: &Tables, splitter: Splitter, base: &[u16], overlay: &Overlay, terminal: usize) -> bool {
    Probe::new(&tables.engine, splitter, base, &RefCell::default()).admits(tables, overlay, terminal)
}

#[inline(always)]
fn supposed(tables: &Tables, question: usize) -> Option<(usize, usize, usize)> {
    tables.indentation?.supposed(question)
}

#[inline(always)]
fn forbidding_rows(tables: &Tables, terminal: usize) -> Cells {
    tables.context.as_ref().map_or_else(Cells::default, |context| context.forbidden.get(terminal))
}

/// Hears whether a terminal is looked up in one of some rows.
struct Watch {
    rows: Cells,
    is_visited: bool,
}

impl Sink for Watch {
    fn visit(&mut self, row: usize) {
        self.is_visited |= self.rows.iter().any(|watched| watched == row);
    }
}
