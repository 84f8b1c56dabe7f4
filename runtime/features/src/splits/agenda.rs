//! The reductions that generalised LR has yet to make for one terminal.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use super::graph::{History, Id};

#[derive(Clone, Default)]
pub(super) struct Agenda {
    pub walks: Vec<Walk>,
    /// The walks that have come to a node which may get more links.
    pub waiting: Vec<Walk>,
    pub handles: BinaryHeap<Handle>,
    /// Each node that takes the terminal, with the cell that says so and the choice of that cell.
    pub shifts: Vec<(Id, u16, History)>,
}

impl Agenda {
    pub fn clear(&mut self) {
        self.walks.clear();
        self.waiting.clear();
        self.handles.clear();
        self.shifts.clear();
    }
}

/// A reduction on its way down to the node below its first symbol.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub at: Id,
    pub production: u16,
    /// How many symbols it has yet to pass.
    pub left: u16,
    /// Of those that it has passed.
    pub history: History,
    /// The node below its last symbol, once it has passed that.
    pub last_symbol: Option<Id>,
}

/// A reduction that has come down. The greatest is made first: the shortest, then the innermost, then the most preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Handle {
    /// From the highest bits down: its level, its rank reversed, the node below it, its score, and its production
    /// reversed. As one number they are quick to compare.
    order: u128,
    pub last_symbol: Id,
    pub history: History,
}

impl Handle {
    #[inline(always)]
    pub fn new(walk: &Walk, level: usize, rank: usize) -> Self {
        let stretch = (level as u128) << 48 | u128::from(!(rank as u16)) << 32 | u128::from(walk.at.0);
        let order = stretch << 48 | u128::from(walk.history.score) << 16 | u128::from(!walk.production);
        Self { order, last_symbol: walk.last_symbol.unwrap_or(walk.at), history: walk.history }
    }

    #[inline(always)]
    pub fn below(&self) -> Id {
        Id((self.order >> 48) as u32)
    }

    #[inline(always)]
    pub fn production(&self) -> usize {
        usize::from(!(self.order as u16))
    }

    /// Whether the two put the same rule on the same node.
    #[inline(always)]
    pub fn rivals(&self, other: &Self) -> bool {
        self.order >> 48 == other.order >> 48
    }
}
