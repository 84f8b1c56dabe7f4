//! The program and the cells of a top-down table.
//!
//! The right-hand sides are laid end to end as a program of [`Word`]s, and the parser's stack holds addresses in it. So
//! predicting a production copies nothing. A nonterminal of the rewritten grammar is a *goal*, and each of its
//! right-hand sides is a *branch*.

use crate::cells::{Cells, Matrix, Productions};
use crate::splits::Splits;

const CALL: usize = 0x4000;
const REDUCE: usize = 0x8000;
const JUMP: usize = 0xC000;
const RETURN: usize = 0xFFFF;
const OPERAND: usize = 0x3FFF;
const VANISHES: usize = 0x8000;

#[derive(Debug)]
pub struct Ll {
    pub program: Cells,
    /// A [`Prediction`] for each goal and terminal. Under ordered choice each branch has a row too, which gives the
    /// branch to try after it.
    pub cells: Matrix,
    /// A [`Retry`] for each word. Empty if no alternative holds `error`.
    pub retries: Cells,
    pub productions: Productions,
    pub splits: Option<Splits>,
}

/// One word of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Take(usize),
    Call(usize),
    Reduce(usize),
    /// A call that needs no frame, being the last thing in its branch. This is how loops use no stack.
    Jump(usize),
    Return,
}

impl Word {
    #[inline(always)]
    pub fn encode(self) -> u16 {
        let word = match self {
            Self::Take(terminal) => terminal,
            Self::Call(goal) => CALL | goal,
            Self::Reduce(production) => REDUCE | production,
            Self::Jump(goal) => JUMP | goal,
            Self::Return => RETURN,
        };
        word as u16
    }
}

/// What a goal does with a terminal. The numbers are addresses of branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prediction {
    /// The branch takes the terminal, itself or in a goal that it calls.
    Takes(usize),
    /// The branch ends without taking the terminal, which is left for the caller.
    Vanishes(usize),
    /// It has several branches to try, or one that comes to such a goal. [`Splits`] lists them.
    Splits,
    Rejects,
}

impl Prediction {
    pub fn encode(self) -> u16 {
        let cell = match self {
            Self::Takes(branch) => branch,
            Self::Vanishes(branch) => VANISHES | branch,
            Self::Splits => VANISHES,
            Self::Rejects => 0,
        };
        cell as u16
    }
}

/// How the parser gets from a word back to where `error` could have stood.
#[derive(Clone, Copy, Debug, Default)]
pub struct Retry {
    /// The nearest earlier word of the branch at which `error` could have stood, or 0.
    pub address: usize,
    /// By how many the rest of the branch, from this word on, changes the number of finished symbols.
    pub remaining: isize,
}

impl Retry {
    pub fn encode(self) -> [u16; 2] {
        [self.address as u16, self.remaining as u16]
    }
}

impl Ll {
    /// The address of two words that call an entry's goal, and then take the end of input.
    #[inline(always)]
    pub const fn start(entry: usize) -> usize {
        2 * entry
    }

    #[inline(always)]
    pub fn word(&self, address: usize) -> Word {
        match self.program.get(address) {
            word @ ..CALL => Word::Take(word),
            word @ ..REDUCE => Word::Call(word & OPERAND),
            word @ ..JUMP => Word::Reduce(word & OPERAND),
            RETURN => Word::Return,
            word => Word::Jump(word & OPERAND),
        }
    }

    /// Whether the word is `Take(terminal)`, in one comparison.
    #[inline(always)]
    pub fn takes(&self, address: usize, terminal: usize) -> bool {
        self.program.get(address) == terminal
    }

    #[inline(always)]
    pub fn predict(&self, row: usize, terminal: usize) -> Prediction {
        match self.cells.get(row, terminal) {
            0 => Prediction::Rejects,
            VANISHES if self.splits.is_some() => Prediction::Splits,
            cell @ VANISHES.. => Prediction::Vanishes(cell & !VANISHES),
            cell => Prediction::Takes(cell),
        }
    }

    /// The branch that [`predict`](Self::predict) names, whether or not it vanishes, if it names one.
    #[inline(always)]
    pub fn branch(&self, row: usize, terminal: usize) -> Option<usize> {
        Some(self.cells.get(row, terminal) & !VANISHES).filter(|&branch| branch != 0)
    }

    /// Under ordered choice, the row that gives the branch to try after this one. It stands just before the branch.
    #[inline]
    pub fn row_after(&self, branch: usize) -> usize {
        self.program.get(branch - 1)
    }

    #[inline]
    pub fn retry(&self, address: usize) -> Retry {
        Retry { address: self.retries.get(2 * address), remaining: self.retries.get(2 * address + 1) as i16 as isize }
    }
}
