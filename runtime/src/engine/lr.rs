//! The shift-reduce engine. Its stack holds states.

use gramlet_tables::lr::{Action, Cell, Goto, Reduction};
use gramlet_tables::{ERROR, Lr, Shortcuts};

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
    let shortcuts = table.shortcuts.as_ref().filter(|_| sink.skips_idle());
    loop {
        sink.visit(stack.top());
        let mut cell = table.cell(stack.top(), terminal);
        let is_chosen = table.splits.is_some() && cell.splits();
        if is_chosen {
            cell = Cell::new(choose(stack.top()).ok_or(Halt::Split)?);
        }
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

/// Makes a chain of reductions, and enters the state that they lead to.
#[inline(always)]
pub(super) fn follow(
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

/// Follows the reductions without making them. The stack only shrinks, so just its top differs from the real one. That
/// does not hold once an empty production is reduced, and the answer is then `None`, as it is at a split.
#[inline(always)]
pub(super) fn can_take(table: &Lr, stack: impl Entries, terminal: usize) -> Option<bool> {
    let shortcuts = table.shortcuts.as_ref();
    let mut last = stack.height() - 1;
    let mut top = stack.get(last);
    loop {
        let cell = table.cell(top, terminal);
        let Some(reduction) = cell.reduce() else {
            return if table.splits.is_some() && cell.splits() { None } else { Some(!cell.rejects()) };
        };
        if table.popped(reduction) == 0 {
            return None;
        }
        last -= table.popped(reduction);
        let end = shortcuts.filter(|it| it.is_idle(reduction)).and_then(|it| it.chain_end(stack.get(last), terminal));
        let mut goto = end.unwrap_or_else(|| table.goto_by(shortcuts, stack.get(last), reduction));
        top = loop {
            match goto {
                Goto::Enter(state) => break state,
                Goto::Reduce(reduction) => {
                    last -= table.popped(reduction);
                    goto = table.goto_by(shortcuts, stack.get(last), reduction);
                }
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
