//! The brackets that are open, so that an error can name the partner of a missing one.
//!
//! Counting will not do: the `[` that ends the interval `[1..2[` opens nothing. So a bracket counts only for as long as
//! it is on the parser's stack. Once it has been reduced with its neighbours, it is done with.

use alloc::vec::Vec;
use core::num::NonZeroUsize;

use gramlet_tables::{Bracket, Tables};

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub terminal: u16,
    /// How many symbols lie below it.
    pub height: u32,
    /// `None` if recovery made it up.
    start: Option<NonZeroUsize>,
}

impl Mark {
    #[inline(always)]
    pub fn new(terminal: usize, height: usize, start: Option<usize>) -> Self {
        // One more than the offset, which keeps a mark to two words.
        let start = start.and_then(|start| NonZeroUsize::new(start.wrapping_add(1)));
        Self { terminal: terminal as u16, height: height as u32, start }
    }

    pub fn offset(self) -> Option<usize> {
        self.start.map(|start| start.get() - 1)
    }
}

/// The brackets on the stack, both openers and closers.
#[derive(Clone, Default)]
pub(crate) struct Brackets {
    slots: Vec<Mark>,
    count: usize,
}

impl Brackets {
    /// Every token is written to the next slot, and only a bracket keeps it, so no branch depends on the token.
    #[inline(always)]
    pub fn note(&mut self, bracket: Bracket, mark: Mark) {
        match self.slots.get_mut(self.count) {
            Some(slot) => *slot = mark,
            None => self.slots.push(mark),
        }
        self.count += usize::from(!matches!(bracket, Bracket::Neither));
    }

    /// Forgets those at this height and above.
    #[inline(always)]
    pub fn forget_from(&mut self, height: usize) {
        while self.slots.get(self.count.wrapping_sub(1)).is_some_and(|mark| mark.height as usize >= height) {
            self.count -= 1;
        }
    }

    /// The openers that have no closer above them, the innermost first. `later` are tokens that are not yet on the stack.
    pub fn open(&self, tables: &Tables, later: impl Iterator<Item = Mark>) -> Vec<Mark> {
        let mut open: Vec<Mark> = Vec::new();
        let bracket = |mark: &Mark| tables.terminals[usize::from(mark.terminal)].bracket;
        for mark in self.slots[..self.count].iter().copied().chain(later) {
            match bracket(&mark) {
                Bracket::Closes(family) => _ = open.pop_if(|opener| bracket(opener) == Bracket::Opens(family)),
                Bracket::Opens(_) => open.push(mark),
                Bracket::Neither => {}
            }
        }
        open.reverse();
        open
    }
}
