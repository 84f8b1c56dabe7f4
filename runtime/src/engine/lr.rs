//! The shift-reduce engine. Its stack holds states.

use super::{Fork, Halt, Sink, Stack};
use crate::tables::{Matrix, Productions};
use crate::terminal::ERROR;

/// A cell that rejects. The others below `REDUCE` enter the state of their number.
pub(crate) const REJECT: usize = 0;
/// `REDUCE | p` reduces production `p`.
pub(crate) const REDUCE: usize = 0x8000;
pub(crate) const ACCEPT: usize = 0xBFFF;
/// `FUSED | p` takes the symbol and reduces `p` at once, passing over a state that could do nothing else.
pub(crate) const FUSED: usize = 0xC000;
pub(crate) const PRODUCTION: usize = 0x3FFF;

#[derive(Debug)]
pub struct Lr {
    /// A row for each state, and a column for each symbol. No reduction is a default, so every cell is exact.
    pub cells: Matrix,
    pub productions: Productions,
}

/// Whether a cell is a state to enter.
#[inline(always)]
fn enters(cell: usize) -> bool {
    cell as i16 > 0
}

/// Whether a cell reduces or accepts without taking its symbol.
#[inline(always)]
fn looks_only(cell: usize) -> bool {
    cell >> 14 == REDUCE >> 14
}

impl Lr {
    #[inline(always)]
    pub(super) fn feed(
        &self,
        stack: &mut impl Stack,
        terminal: usize,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<(), Halt> {
        let mut cell: usize = self.action(stack, terminal, sink);
        while !enters(cell) {
            if cell >= FUSED {
                let next: usize = self.goto(stack, cell);
                sink.finish(cell & PRODUCTION)?;
                return self.enter(stack, next, sink);
            } else if !(REDUCE..ACCEPT).contains(&cell) {
                return Err(if cell == ACCEPT { Halt::Accepted } else { Halt::Rejected });
            }
            self.enter(stack, cell, sink)?;
            cell = self.action(stack, terminal, sink);
        }
        sink.shift()?;
        stack.push(cell)
    }

    #[inline(always)]
    fn action(&self, stack: &impl Stack, terminal: usize, sink: &mut (impl Sink + ?Sized)) -> usize {
        sink.visit(stack.top());
        self.cells.get(stack.top(), terminal)
    }

    /// Follows a cell through all its reductions, and enters the state that they lead to.
    #[inline(always)]
    fn enter(&self, stack: &mut impl Stack, mut cell: usize, sink: &mut (impl Sink + ?Sized)) -> Result<(), Halt> {
        while cell >= REDUCE {
            // The sink's branch on the production is often mispredicted. Work that comes before it is not thrown away.
            let next: usize = self.goto(stack, cell);
            sink.reduce(cell & PRODUCTION)?;
            cell = next;
        }
        stack.push(cell)
    }

    /// Pops a reducing cell's handle, and gives the cell for its rule.
    #[inline(always)]
    fn goto(&self, stack: &mut impl Stack, cell: usize) -> usize {
        stack.pop(self.handle(cell));
        self.cells.get(stack.top(), self.productions.symbol(cell & PRODUCTION))
    }

    /// How many states a reducing cell pops. The last symbol of a fused production was never given one.
    #[inline(always)]
    fn handle(&self, cell: usize) -> usize {
        self.productions.length(cell & PRODUCTION) - (cell >> 14 & 1)
    }

    /// Until an empty production is reduced, the stack only shrinks, and just its top differs from the real one.
    /// `None` if one is.
    #[inline(always)]
    pub(super) fn can_take(&self, stack: &[u16], terminal: usize) -> Option<bool> {
        let mut last: usize = stack.len() - 1;
        let mut cell: usize = self.cells.get(stack[last] as usize, terminal);
        while looks_only(cell) && cell != ACCEPT {
            if self.handle(cell) == 0 {
                return None;
            }
            while cell >= REDUCE {
                last -= self.handle(cell);
                cell = self.cells.get(stack[last] as usize, self.productions.symbol(cell & PRODUCTION));
            }
            last += 1;
            cell = self.cells.get(cell, terminal);
        }
        Some(cell != REJECT)
    }

    pub(super) fn unwind(&self, stack: &[u16]) -> Option<(Fork, usize)> {
        let shifts_error = |&state: &u16| {
            let cell: usize = self.cells.get(state as usize, ERROR);
            cell != REJECT && !looks_only(cell)
        };
        let kept: usize = stack.iter().rposition(shifts_error)? + 1;
        Some((Fork::of(&stack[..kept]), stack.len() - kept))
    }
}
