//! The quick way to follow a split: a plain stack for each reading, run by the ordinary table.
//!
//! Most splits have two readings, one of which dies within a few tokens, and sharing their stacks would cost more than it
//! saves. This gives up on all others: where the readings are many or deep, and where two of them meet and so need to be
//! compared. [`Readings`](super::readings::Readings) then takes the same tokens. It cannot have been done with them any sooner.

use alloc::vec::Vec;

use gramlet_core::engine::{Halt, Overlaid, Overlay, Table};
use gramlet_tables::{END, Tables};

use super::readings::splits;

/// The most readings, entries of its own in one reading, and choices for one token. So a token takes constant time.
const READINGS: usize = 8;
const ENTRIES: usize = 128;
const CHOICES: usize = 32;

/// How the readings stand after a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Open,
    Decided,
    Rejected,
    GivenUp,
}

#[derive(Clone)]
struct Reading {
    stack: Overlay,
    /// One more than the index of its last choice in the trail, or 0.
    last_choice: usize,
    /// Whether the table has yet to make that choice.
    is_due: bool,
}

#[derive(Clone, Default)]
pub(super) struct Lockstep {
    /// The first `open` of them. The others are kept for their memory.
    readings: Vec<Reading>,
    open: usize,
    /// Each choice that a reading has made, with the number of the one before it.
    trail: Vec<(u16, usize)>,
}

impl Lockstep {
    #[inline]
    pub fn begin(&mut self, base: &[u16]) {
        self.trail.clear();
        self.open = 0;
        self.add();
        let first = &mut self.readings[0];
        first.stack.own.clear();
        first.stack.shared = base.len();
        first.last_choice = 0;
        first.is_due = false;
    }

    /// Moves every reading over a terminal.
    #[inline(always)]
    pub fn take<T: Table>(&mut self, tables: &Tables, base: &[u16], terminal: usize) -> Standing {
        let most_choices = self.trail.len() + CHOICES;
        let mut done = 0;
        while done < self.open {
            let (earlier, rest) = self.readings.split_at_mut(done);
            let Reading { stack, last_choice, is_due } = &mut rest[0];
            let mut split_row = 0;
            let choose = |row: usize| {
                split_row = row;
                core::mem::take(is_due).then(|| self.trail[*last_choice - 1].0.into())
            };
            match T::feed(tables, &mut Overlaid::new(base, stack), terminal, &mut (), choose) {
                Ok(()) | Err(Halt::Accepted) => {
                    let is_large = stack.own.len() > ENTRIES || stack.height() > tables.max_depth;
                    // Two readings with one stack have one future, and so do two that both accept.
                    let has_met_another = earlier.iter().any(|other| terminal == END || is_same(&other.stack, stack));
                    if is_large || has_met_another {
                        return Standing::GivenUp;
                    }
                    done += 1;
                }
                Err(Halt::Split) => {
                    // It is fed the terminal again, as is each copy, now with a choice to make.
                    self.branch(done, splits(tables).of(split_row, terminal));
                    if self.open > READINGS || self.trail.len() > most_choices {
                        return Standing::GivenUp;
                    }
                }
                Err(_) => {
                    self.open -= 1;
                    self.readings.swap(done, self.open);
                }
            }
        }
        match self.open {
            0 => Standing::Rejected,
            1 => Standing::Decided,
            _ => Standing::Open,
        }
    }

    /// Gives a reading the first of some choices, and a copy of it each of the others.
    #[inline(always)]
    fn branch(&mut self, index: usize, choices: impl Iterator<Item = usize>) {
        let before = self.readings[index].last_choice;
        for (count, choice) in choices.enumerate() {
            self.trail.push((choice as u16, before));
            let mut chooser = index;
            if count > 0 {
                chooser = self.add();
                let (old, new) = self.readings.split_at_mut(chooser);
                new[0].stack.shared = old[index].stack.shared;
                new[0].stack.own.clone_from(&old[index].stack.own);
            }
            self.readings[chooser].last_choice = self.trail.len();
            self.readings[chooser].is_due = true;
        }
    }

    /// Opens one more reading, which holds whatever it last did, and gives its index.
    #[inline]
    fn add(&mut self) -> usize {
        if self.open == self.readings.len() {
            self.readings.push(Reading { stack: Overlay::of(&[]), last_choice: 0, is_due: false });
        }
        self.open += 1;
        self.open - 1
    }

    #[inline(always)]
    pub fn stacks(&self) -> impl Iterator<Item = &Overlay> {
        self.readings[..self.open].iter().map(|reading| &reading.stack)
    }

    /// Adds the choices of the only reading to a list, the last first.
    #[inline]
    pub fn recall(&self, choices: &mut Vec<u16>) {
        let mut number = self.readings[0].last_choice;
        while let Some(&(choice, before)) = self.trail.get(number.wrapping_sub(1)) {
            choices.push(choice);
            number = before;
        }
    }
}

/// As `==`, but it looks at their tops first, where most stacks differ.
#[inline(always)]
fn is_same(one: &Overlay, other: &Overlay) -> bool {
    one.own.last() == other.own.last() && one.shared == other.shared && one.own == other.own
}
