//! The cells of a table that hold several actions, which `#[lookahead]` lets the parser try together.

use crate::cells::{Cells, Lists};

#[derive(Debug)]
pub struct Splits {
    /// For each row, pairs of a terminal and one of its choices, in the order of the terminals. A choice is an LR cell,
    /// or the address of an LL branch.
    pub choices: Lists,
    /// Under LR, a number for each production's rule. It is greater than that of any rule which can be all of its text.
    pub ranks: Cells,
    /// `None` if the build has proved that no text has two readings.
    pub ties: Option<Ties>,
}

/// What it takes to choose between two readings of one text, or to say that they tie.
#[derive(Debug)]
pub struct Ties {
    /// For each production, how many alternatives with `#[prefer]` it holds.
    pub preferences: Cells,
    /// Each production, as messages spell it.
    pub names: &'static [&'static str],
}

impl Splits {
    /// The choices in a cell that splits.
    #[inline]
    pub fn of(&self, row: usize, terminal: usize) -> impl Iterator<Item = usize> + use<> {
        let pairs = self.choices.get(row);
        // A binary search for the first pair of this terminal.
        let (mut first, mut end) = (0, pairs.len() / 2);
        while first < end {
            let middle = (first + end) / 2;
            if pairs.get(2 * middle) < terminal { first = middle + 1 } else { end = middle }
        }
        (first..pairs.len() / 2)
            .take_while(move |it| pairs.get(2 * it) == terminal)
            .map(move |it| pairs.get(2 * it + 1))
    }
}
