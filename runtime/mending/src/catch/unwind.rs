//! The nearest place down a stack at which `error` could have stood, for each kind of table.

use alloc::vec;

use gramlet_core::engine::{BottomUp, Overlay, Table};
use gramlet_core::question::Answer;
use gramlet_features::backtrack::Ordered;
use gramlet_features::top_down::TopDown;
use gramlet_tables::lr::{Action, Cell};
use gramlet_tables::{ERROR, Tables};

/// A stack as it was at that place, and how many symbols have been finished since.
pub struct Unwound {
    pub(super) stack: Overlay,
    pub(super) dropped: usize,
}

pub trait Unwind: Table {
    fn unwind(tables: &Tables, stack: &[u16]) -> Option<Unwound>;
}

impl Unwind for BottomUp {
    fn unwind(tables: &Tables, stack: &[u16]) -> Option<Unwound> {
        let table = tables.lr();
        let is_shift = |cell: Cell| matches!(cell.action(), Action::Shift(_) | Action::ShiftAndReduce(_));
        let shifts_error = |&state: &u16| {
            let mut choices = table.splits.iter().flat_map(|splits| splits.of(state.into(), ERROR));
            is_shift(table.cell(state.into(), ERROR)) || choices.any(|choice| is_shift(Cell::new(choice)))
        };
        let kept = stack.iter().rposition(shifts_error)? + 1;
        Some(Unwound { stack: Overlay::of(&stack[..kept]), dropped: stack.len() - kept })
    }
}

impl Unwind for TopDown {
    /// The stack holds no finished symbols, so those that are dropped must be counted. A branch always finishes the same
    /// number in all. If it has 3 yet to finish from the retry, and 1 from where it stands, then it has finished 2 since.
    fn unwind(tables: &Tables, stack: &[u16]) -> Option<Unwound> {
        let table = tables.ll();
        let mut remaining = 0;
        for (shared, &frame) in stack.iter().enumerate().rev() {
            let retry = table.retry(frame.into());
            remaining += retry.remaining;
            if retry.address == 0 {
                continue;
            }
            // It is this branch that must take the `error`, and not one below it.
            let branch = Overlay { own: vec![retry.address as u16], ..Overlay::of(&[]) };
            if Self::foresee(tables, (stack, &branch), ERROR) != Some(Answer::Rejects) {
                let dropped = (table.retry(retry.address).remaining - remaining).try_into().ok()?;
                return Some(Unwound { stack: Overlay { shared, ..branch }, dropped });
            }
        }
        None
    }
}

/// Ordered choice does not go on after an error.
impl Unwind for Ordered {
    fn unwind(_: &Tables, _: &[u16]) -> Option<Unwound> {
        None
    }
}
