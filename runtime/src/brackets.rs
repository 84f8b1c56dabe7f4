//! The brackets that are open, so that an error can name the partner of a missing one.

use alloc::vec::Vec;

use crate::terminal::Bracket;

/// Past this many, a grammar's brackets probably do not pair, and keeping them would only take memory.
const DEEPEST: usize = 1 << 14;

#[derive(Clone, Copy)]
pub(crate) struct Opener {
    pub start: usize,
    /// The height of the engine's stack once it was taken.
    pub height: u32,
    pub terminal: u16,
}

#[derive(Default)]
pub(crate) struct Brackets {
    slots: Vec<Opener>,
    open: usize,
}

impl Brackets {
    /// Every token is written to the next slot, and only an opener keeps it, so no branch depends on the token.
    #[inline(always)]
    pub fn note(&mut self, bracket: Bracket, token: Opener) {
        match self.slots.get_mut(self.open) {
            Some(slot) => *slot = token,
            None => self.slots.push(token),
        }
        let (opens, closes): (bool, bool) =
            (matches!(bracket, Bracket::Opens(_)), matches!(bracket, Bracket::Closes(_)));
        self.open = (self.open + usize::from(opens)).saturating_sub(usize::from(closes)).min(DEEPEST);
    }

    pub fn innermost(&self) -> Option<Opener> {
        self.slots[..self.open].last().copied()
    }

    /// Forgets those that were above a height of the stack.
    pub fn unwind(&mut self, height: usize) {
        while self.innermost().is_some_and(|opener| opener.height as usize > height) {
            self.open -= 1;
        }
    }
}
