//! A kind of table, and how it is run. It is the seam through which a grammar gets another algorithm than LR.

use gramlet_tables::Tables;

use super::sink::{Halt, Sink};
use super::stack::{Entries, Stack};
use crate::question::Answer;

/// It has no state: all of that is on the stack. Each table is an [`Engine`](super::Engine) as it stands.
pub trait Table: Copy + Default + 'static {
    /// The only entry on the stack when a parse begins at one of the grammar's entries.
    fn bottom(entry: usize) -> usize;

    /// Takes a terminal, with the reductions that come before it and those that it forces.
    ///
    /// A terminal that is rejected, or that meets a split, may have caused reductions first. `choose` gives the action
    /// to take at a split in some row, if that is known.
    fn feed(
        tables: &Tables,
        stack: &mut impl Stack,
        terminal: usize,
        sink: &mut (impl Sink + ?Sized),
        choose: impl FnMut(usize) -> Option<usize>,
    ) -> Result<(), Halt>;

    /// What would come of feeding a terminal, if that can be told without writing to the stack. It does not tell
    /// `Forbidden` from `Rejects`.
    fn foresee(tables: &Tables, stack: impl Entries, terminal: usize) -> Option<Answer>;
}
