//! The predictive engine.
//!
//! The right-hand sides are laid end to end as a program, and the stack holds addresses in it, so predicting a
//! production copies nothing. Entry `e` begins at address `2e`, which calls its goal and then takes the end of input.

use super::{Fork, Halt, Sink, Stack};
use crate::tables::{Cells, Matrix, Productions};
use crate::terminal::{END, ERROR};

/// Set in a cell whose branch ends without taking the terminal.
const VANISHES: usize = 0x8000;

#[derive(Debug)]
pub struct Ll {
    pub program: Cells,
    /// For each goal and terminal: the address of a branch, or 0.
    pub cells: Matrix,
    /// For each word: the address at which `error` could have stood or 0, and then the signed number of symbols that
    /// its branch has yet to finish. Empty if no alternative holds `error`.
    pub retries: Cells,
    pub productions: Productions,
}

/// One word of the program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Word {
    Take(usize),
    Call(usize),
    Reduce(usize),
    /// A call that needs no frame, being the last thing in its branch. This is how loops use no stack.
    Jump(usize),
    Return,
}

impl Ll {
    #[inline(always)]
    pub(crate) fn word(&self, address: usize) -> Word {
        match self.program.get(address) {
            word @ ..0x4000 => Word::Take(word),
            word @ ..0x8000 => Word::Call(word & 0x3FFF),
            word @ ..0xC000 => Word::Reduce(word & 0x3FFF),
            0xFFFF => Word::Return,
            word => Word::Jump(word & 0x3FFF),
        }
    }

    /// The address of the branch that a goal takes on a terminal.
    #[inline(always)]
    pub(crate) fn predict(&self, goal: usize, terminal: usize) -> Option<usize> {
        let cell: usize = self.cells.get(goal, terminal);
        (cell != 0).then_some(cell & !VANISHES)
    }

    #[inline(always)]
    pub(super) fn feed(
        &self,
        stack: &mut impl Stack,
        terminal: usize,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<(), Halt> {
        let mut address: usize = stack.top();
        // A `Take` is the number of its terminal.
        while self.program.get(address) != terminal {
            address = match self.word(address) {
                Word::Call(goal) => match self.enter(goal, terminal, sink)? {
                    empty if self.word(empty) == Word::Return => address + 1,
                    branch => {
                        stack.replace_top(address + 1);
                        stack.push(branch)?;
                        branch
                    }
                },
                Word::Jump(goal) => self.enter(goal, terminal, sink)?,
                Word::Take(_) => return Err(Halt::Rejected),
                _ => self.wind_up(stack, address, sink)?,
            };
        }
        if terminal == END {
            return Err(Halt::Accepted);
        }
        match self.word(address + 1) {
            Word::Reduce(production) if self.productions.length(production) > 0 => {
                sink.finish(production)?;
                address += 1;
            }
            _ => sink.shift()?,
        }
        address = self.wind_up(stack, address + 1, sink)?;
        stack.replace_top(address);
        Ok(())
    }

    #[inline(always)]
    fn enter(&self, goal: usize, terminal: usize, sink: &mut (impl Sink + ?Sized)) -> Result<usize, Halt> {
        sink.visit(goal);
        self.predict(goal, terminal).ok_or(Halt::Rejected)
    }

    /// Runs the words that need no terminal, and gives the address of the first that does.
    #[inline(always)]
    fn wind_up(
        &self,
        stack: &mut impl Stack,
        mut address: usize,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<usize, Halt> {
        loop {
            match self.word(address) {
                Word::Reduce(production) => {
                    sink.reduce(production)?;
                    address += 1;
                }
                Word::Return => {
                    stack.pop(1);
                    address = stack.top();
                }
                _ => return Ok(address),
            }
        }
    }

    /// The cells say what becomes of a whole goal, so this never enters one.
    #[inline(always)]
    pub(super) fn can_take(&self, stack: &[u16], terminal: usize) -> bool {
        for &frame in stack.iter().rev() {
            for address in frame as usize.. {
                match self.word(address) {
                    Word::Take(wanted) => return wanted == terminal,
                    Word::Call(goal) | Word::Jump(goal) if self.cells.get(goal, terminal) < VANISHES => {
                        return self.cells.get(goal, terminal) != 0;
                    }
                    Word::Call(_) | Word::Reduce(_) => {}
                    Word::Jump(_) | Word::Return => break,
                }
            }
        }
        false
    }

    /// Going back raises the number of symbols that are still owed by the number that it drops.
    pub(super) fn unwind(&self, stack: &[u16]) -> Option<(Fork, usize)> {
        let owed = |address: usize| self.retries.get(2 * address + 1) as i16 as isize;
        let mut abandoned: isize = 0;
        for (shared, &frame) in stack.iter().enumerate().rev() {
            abandoned += owed(frame as usize);
            let retry: usize = self.retries.get(2 * frame as usize);
            if retry != 0 && self.can_take(&[retry as u16], ERROR) {
                let dropped: usize = (owed(retry) - abandoned).try_into().ok()?;
                return Some((Fork { shared, own: alloc::vec![retry as u16] }, dropped));
            }
        }
        None
    }
}
