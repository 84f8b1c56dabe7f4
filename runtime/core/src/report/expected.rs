//! What may come next, found by trying every terminal. So the set is exact, whatever the algorithm.

use alloc::vec::Vec;

use gramlet_tables::Tables;

use crate::engine::{Halt, Sink};
use crate::error::Terminal;
use crate::parse::Parse;

#[derive(Clone, Default)]
pub struct ExpectedSet {
    /// In the order of the alphabet.
    pub terminals: Vec<usize>,
    /// The rows of the table that those terminals pass through, which say what rules may begin here.
    pub rows: Vec<usize>,
}

impl ExpectedSet {
    pub fn of(parse: &Parse<'_>) -> Self {
        let (probe, stack) = parse.probe();
        let mut expected = Self::default();
        for terminal in parse.task.tables.alphabet() {
            let known = expected.rows.len();
            match probe.engine.attempt(&probe.base, &stack, terminal, &mut expected) {
                // The rows on the way to a rejection say nothing of what may begin here.
                Err(Halt::Rejected) => expected.rows.truncate(known),
                _ => expected.terminals.push(terminal),
            }
        }
        expected
    }

    pub fn contains(&self, terminal: usize) -> bool {
        holds(&self.terminals, terminal)
    }

    pub fn visits(&self, row: usize) -> bool {
        holds(&self.rows, row)
    }

    pub fn to_terminals(&self, tables: &Tables) -> Vec<Terminal> {
        self.terminals.iter().map(|&terminal| Terminal(tables.terminal(terminal))).collect()
    }
}

/// A slice's `contains` is unrolled to several hundred bytes, which each caller would get a copy of.
fn holds(numbers: &[usize], number: usize) -> bool {
    for &other in numbers {
        if other == number {
            return true;
        }
    }
    false
}

impl Sink for ExpectedSet {
    fn visit(&mut self, row: usize) {
        if !self.visits(row) {
            self.rows.push(row);
        }
    }
}
