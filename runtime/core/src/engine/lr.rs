//! The shift-reduce algorithm. The stack holds states.
//!
//! It departs from the textbook's in two ways, which [`gramlet_tables::lr`] explains. A *fused* cell takes a symbol and
//! reduces at once, so that symbol never gets a state. And *shortcuts* pass over a chain of reductions that do nothing.

use gramlet_tables::lr::{Cell, Goto, Reduction};
use gramlet_tables::{Lr, Shortcuts, Tables};

use super::sink::{Halt, Sink};
use super::stack::{Entries, Stack};
use super::table::Table;
use crate::question::Answer;

#[derive(Clone, Copy, Default)]
pub struct BottomUp;

impl Table for BottomUp {
    #[inline(always)]
    fn bottom(entry: usize) -> usize {
        entry
    }

    #[inline(always)]
    fn feed(
        tables: &Tables,
        stack: &mut impl Stack,
        terminal: usize,
        sink: &mut (impl Sink + ?Sized),
        mut choose: impl FnMut(usize) -> Option<usize>,
    ) -> Result<(), Halt> {
        let table = tables.lr();
        let shortcuts = table.shortcuts.as_ref().filter(|_| sink.skips_idle());
        loop {
            sink.visit(stack.top());
            let mut cell = table.cell(stack.top(), terminal);
            let is_chosen = table.is_split(cell);
            if is_chosen {
                cell = Cell::new(choose(stack.top()).ok_or(Halt::Split)?);
            }
            // The likeliest kinds of cell come first. A shift ends the terminal's turn; after a reduction it is tried again.
            if let Some(state) = cell.shift() {
                sink.shift()?;
                return stack.push(state);
            } else if let Some(reduction) = cell.shift_and_reduce() {
                let next = pop(table, shortcuts, stack, reduction);
                sink.finish(reduction.production())?;
                return follow(table, shortcuts, stack, next, sink);
            } else if let Some(reduction) = cell.reduce() {
                let mut next = Goto::Reduce(reduction);
                if let Some(shortcuts) = shortcuts.filter(|it| it.is_idle(reduction)) {
                    // An idle production has one symbol. The table knows where a chain of them ends on this terminal,
                    // unless it began with one of several actions.
                    stack.pop(1);
                    let end = shortcuts.chain_end(stack.top(), terminal).filter(|_| !is_chosen);
                    next = end.unwrap_or_else(|| table.goto_by(Some(shortcuts), stack.top(), reduction));
                }
                follow(table, shortcuts, stack, next, sink)?;
            } else {
                return Err(if cell.rejects() { Halt::Rejected } else { Halt::Accepted });
            }
        }
    }

    /// Follows the reductions without making them. Each one replaces some entries with one, so only the top of the
    /// stack that it imagines differs from the real one. That does not hold once an empty production is reduced.
    #[inline(always)]
    fn foresee(tables: &Tables, stack: impl Entries, terminal: usize) -> Option<Answer> {
        let table = tables.lr();
        let shortcuts = table.shortcuts.as_ref();
        // The imagined stack is the real entries below `last`, and then `top`.
        let mut last = stack.height() - 1;
        let mut top = stack.top();
        loop {
            let cell = table.cell(top, terminal);
            let Some(reduction) = cell.reduce() else {
                return Some(match cell {
                    _ if table.is_split(cell) => Answer::Splits,
                    _ if cell.rejects() => Answer::Rejects,
                    _ => Answer::Takes,
                });
            };
            if table.popped(reduction) == 0 {
                return None;
            }
            last -= table.popped(reduction);
            let uncovered = stack.get(last);
            let end = shortcuts.filter(|it| it.is_idle(reduction)).and_then(|it| it.chain_end(uncovered, terminal));
            let mut goto = end.unwrap_or_else(|| table.goto_by(shortcuts, uncovered, reduction));
            top = loop {
                match goto {
                    Goto::Enter(state) => break state,
                    Goto::Reduce(fused) => {
                        last -= table.popped(fused);
                        goto = table.goto_by(shortcuts, stack.get(last), fused);
                    }
                }
            };
            last += 1;
        }
    }
}

/// Makes a chain of reductions, and enters the state that they lead to.
#[inline(always)]
pub fn follow(
    table: &Lr,
    shortcuts: Option<&Shortcuts>,
    stack: &mut impl Stack,
    mut goto: Goto,
    sink: &mut (impl Sink + ?Sized),
) -> Result<(), Halt> {
    loop {
        match goto {
            Goto::Enter(state) => return stack.push(state),
            Goto::Reduce(reduction) => {
                // The sink's branch on the production is often mispredicted. Work that comes before it is not lost.
                goto = pop(table, shortcuts, stack, reduction);
                sink.reduce(reduction.production())?;
            }
        }
    }
}

/// Pops a reduction's handle, and says where its rule leads.
#[inline(always)]
fn pop(table: &Lr, shortcuts: Option<&Shortcuts>, stack: &mut impl Stack, reduction: Reduction) -> Goto {
    stack.pop(table.popped(reduction));
    table.goto_by(shortcuts, stack.top(), reduction)
}
