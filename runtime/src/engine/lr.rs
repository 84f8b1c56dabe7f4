//! The shift-reduce engine. Its stack holds states.

use gramlet_tables::lr::{Action, Cell, Goto, Reduction};
use gramlet_tables::{ERROR, Lr};

use super::overlay::Overlay;
use super::sink::{Halt, Sink};
use super::stack::{Entries, Stack};

#[inline(always)]
pub(super) fn feed(
    table: &Lr,
    stack: &mut impl Stack,
    terminal: usize,
    sink: &mut (impl Sink + ?Sized),
    mut choose: impl FnMut(usize) -> Option<usize>,
) -> Result<(), Halt> {
    loop {
        sink.visit(stack.top());
        let mut cell = table.cell(stack.top(), terminal);
        if table.splits.is_some() && cell.splits() {
            cell = Cell::new(choose(stack.top()).ok_or(Halt::Split)?);
        }
        if let Some(state) = cell.shift() {
            sink.shift()?;
            return stack.push(state);
        } else if let Some(reduction) = cell.shift_and_reduce() {
            let next = pop(table, stack, reduction);
            sink.finish(reduction.production())?;
            return follow(table, stack, next, sink);
        } else if let Some(reduction) = cell.reduce() {
            follow(table, stack, Goto::Reduce(reduction), sink)?;
        } else {
            return Err(if cell.rejects() { Halt::Rejected } else { Halt::Accepted });
        }
    }
}

/// Makes a chain of reductions, and enters the state that they lead to.
#[inline(always)]
pub(super) fn follow(
    table: &Lr,
    stack: &mut impl Stack,
    mut goto: Goto,
    sink: &mut (impl Sink + ?Sized),
) -> Result<(), Halt> {
    loop {
        match goto {
            Goto::Enter(state) => return stack.push(state),
            Goto::Reduce(reduction) => {
                // The sink's branch on the production is often mispredicted. Work that comes before it is not lost.
                goto = pop(table, stack, reduction);
                sink.reduce(reduction.production())?;
            }
        }
    }
}

/// Pops a reduction's handle, and says where its rule leads.
#[inline(always)]
fn pop(table: &Lr, stack: &mut impl Stack, reduction: Reduction) -> Goto {
    stack.pop(table.popped(reduction));
    table.goto(stack.top(), reduction)
}

/// Follows the reductions without making them. The stack only shrinks, so just its top differs from the real one. That
/// does not hold once an empty production is reduced, and the answer is then `None`, as it is at a split.
#[inline(always)]
pub(super) fn can_take(table: &Lr, stack: impl Entries, terminal: usize) -> Option<bool> {
    let mut last = stack.height() - 1;
    let mut top = stack.get(last);
    loop {
        let cell = table.cell(top, terminal);
        let Some(mut reduction) = cell.reduce() else {
            return if table.splits.is_some() && cell.splits() { None } else { Some(!cell.rejects()) };
        };
        if table.popped(reduction) == 0 {
            return None;
        }
        top = loop {
            last -= table.popped(reduction);
            match table.goto(stack.get(last), reduction) {
                Goto::Enter(state) => break state,
                Goto::Reduce(next) => reduction = next,
            }
        };
        last += 1;
    }
}

pub(super) fn unwind(table: &Lr, stack: &[u16]) -> Option<(Overlay, usize)> {
    let is_shift = |cell: Cell| matches!(cell.action(), Action::Shift(_) | Action::ShiftAndReduce(_));
    let shifts_error = |&state: &u16| {
        let mut choices = table.splits.iter().flat_map(|splits| splits.of(state.into(), ERROR));
        is_shift(table.cell(state.into(), ERROR)) || choices.any(|choice| is_shift(Cell::new(choice)))
    };
    let kept = stack.iter().rposition(shifts_error)? + 1;
    Some((Overlay::of(&stack[..kept]), stack.len() - kept))
}
