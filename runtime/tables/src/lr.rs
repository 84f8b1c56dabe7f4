//! The cells of an LR table.
//!
//! | cell | on a terminal | on a rule |
//! |---|---|---|
//! | `0` | reject | |
//! | `state` | shift | go to |
//! | `REDUCE + p` | reduce production `p` | |
//! | `SPLIT` | try each of the choices that [`Splits`] lists | |
//! | `ACCEPT` | accept | |
//! | `FUSED + p` | shift, and reduce `p` | go to, and reduce `p` |
//!
//! A state that holds just one complete item can only reduce. A *fused* cell passes over such a state: it takes the
//! symbol and reduces in one step.
//!
//! An expression grammar reduces each name through every level, from `atom` up to `expr`. Such a reduction is *idle*: it
//! changes no value and no span. [`Shortcuts`] pass over a whole chain of them, for those who need not hear of it.

use crate::cells::{Cells, Matrix, Productions};
use crate::splits::Splits;

const REJECT: usize = 0;
const REDUCE: usize = 0x8000;
const SPLIT: usize = 0xBFFE;
const ACCEPT: usize = 0xBFFF;
const FUSED: usize = 0xC000;
const PRODUCTION: usize = 0x3FFF;

/// The start state of entry `e` is state `e`.
#[derive(Debug)]
pub struct Lr {
    /// A row for each state, and a column for each symbol. No reduction is a default, so every cell is exact.
    pub cells: Matrix,
    pub productions: Productions,
    pub splits: Option<Splits>,
    /// `None` if no idle reduction follows another.
    pub shortcuts: Option<Shortcuts>,
}

#[derive(Debug)]
pub struct Shortcuts {
    /// For each production, 1 if it is idle.
    pub idle: Cells,
    /// Shaped like [`Lr::cells`], and all gotos. On a rule, the goto after the fused idle reductions that follow it. On a
    /// terminal, the goto that ends every idle chain which that terminal starts just above this state, or 0 if they differ.
    pub cells: Matrix,
}

impl Shortcuts {
    #[inline(always)]
    pub fn is_idle(&self, reduction: Reduction) -> bool {
        self.idle.get(reduction.production()) != 0
    }

    /// `state` is the one that the chain's first reduction has uncovered.
    #[inline(always)]
    pub fn chain_end(&self, state: usize, terminal: usize) -> Option<Goto> {
        Some(self.cells.get(state, terminal)).filter(|&cell| cell != REJECT).map(Goto::decode)
    }
}

/// What a state does with a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(usize),
    ShiftAndReduce(Reduction),
    Reduce(Reduction),
    Split,
    Accept,
    Reject,
}

/// What a state does with a rule that has just been reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goto {
    Enter(usize),
    Reduce(Reduction),
}

impl Goto {
    /// It is encoded as a shift of the rule would be.
    pub fn encode(self) -> u16 {
        match self {
            Self::Enter(state) | Self::Reduce(Reduction(state)) => state as u16,
        }
    }

    #[inline(always)]
    fn decode(cell: usize) -> Self {
        if cell >= REDUCE { Self::Reduce(Reduction(cell)) } else { Self::Enter(cell) }
    }
}

/// A production to reduce, and whether its last symbol has a state on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction(usize);

impl Reduction {
    pub fn plain(production: usize) -> Self {
        Self(REDUCE | production)
    }

    pub fn fused(production: usize) -> Self {
        Self(FUSED | production)
    }

    #[inline(always)]
    pub fn production(self) -> usize {
        self.0 & PRODUCTION
    }

    #[inline(always)]
    fn is_fused(self) -> bool {
        self.0 & (FUSED - REDUCE) != 0
    }
}

impl Action {
    pub fn encode(self) -> u16 {
        let cell = match self {
            Self::Shift(state) => state,
            Self::ShiftAndReduce(reduction) | Self::Reduce(reduction) => reduction.0,
            Self::Split => SPLIT,
            Self::Accept => ACCEPT,
            Self::Reject => REJECT,
        };
        cell as u16
    }
}

/// An [`Action`] as it is stored. The engine asks for the likeliest kinds first, which is quicker than a `match`.
#[derive(Clone, Copy)]
pub struct Cell(usize);

impl Cell {
    /// One of the choices of a split.
    #[inline(always)]
    pub fn new(choice: usize) -> Self {
        Self(choice)
    }

    #[inline(always)]
    pub fn encode(self) -> u16 {
        self.0 as u16
    }

    #[inline(always)]
    pub fn splits(self) -> bool {
        self.0 == SPLIT
    }

    #[inline(always)]
    pub fn shift(self) -> Option<usize> {
        // One signed comparison rules out both `REJECT` and all from `REDUCE` up.
        if self.0 as i16 > 0 { Some(self.0) } else { None }
    }

    #[inline(always)]
    pub fn shift_and_reduce(self) -> Option<Reduction> {
        if self.0 >= FUSED { Some(Reduction(self.0)) } else { None }
    }

    #[inline(always)]
    pub fn reduce(self) -> Option<Reduction> {
        if self.0.wrapping_sub(REDUCE) < SPLIT - REDUCE { Some(Reduction(self.0)) } else { None }
    }

    #[inline(always)]
    pub fn rejects(self) -> bool {
        self.0 == REJECT
    }

    #[inline]
    pub fn action(self) -> Action {
        match self.0 {
            REJECT => Action::Reject,
            SPLIT => Action::Split,
            ACCEPT => Action::Accept,
            state @ ..REDUCE => Action::Shift(state),
            cell @ ..FUSED => Action::Reduce(Reduction(cell)),
            cell => Action::ShiftAndReduce(Reduction(cell)),
        }
    }
}

impl Lr {
    #[inline(always)]
    pub fn cell(&self, state: usize, terminal: usize) -> Cell {
        Cell(self.cells.get(state, terminal))
    }

    /// Whether a cell holds several actions. Where the table is a constant that has no such cell, this costs nothing.
    #[inline(always)]
    pub fn is_split(&self, cell: Cell) -> bool {
        self.splits.is_some() && cell.splits()
    }

    /// `state` is the one that the reduction has uncovered.
    #[inline(always)]
    pub fn goto(&self, state: usize, reduced: Reduction) -> Goto {
        self.goto_by(None, state, reduced)
    }

    /// The same, but with `shortcuts` it passes over the idle reductions that would follow.
    #[inline(always)]
    pub fn goto_by(&self, shortcuts: Option<&Shortcuts>, state: usize, reduced: Reduction) -> Goto {
        let cells = shortcuts.map_or(&self.cells, |shortcuts| &shortcuts.cells);
        Goto::decode(cells.get(state, self.productions.symbol(reduced.production())))
    }

    /// How many states a reduction pops. The last symbol of a fused one was never given a state.
    #[inline(always)]
    pub fn popped(&self, reduction: Reduction) -> usize {
        self.productions.length(reduction.production()) - usize::from(reduction.is_fused())
    }
}
