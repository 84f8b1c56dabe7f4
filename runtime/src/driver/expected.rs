//! What may come next, found by trying every terminal.

use alloc::vec::Vec;

use gramlet_tables::Tables;

use crate::engine::{Halt, Overlay, Probe, Sink};
use crate::error::Terminal;

#[derive(Clone, Default)]
pub(crate) struct ExpectedSet {
    /// In the order of the alphabet.
    pub terminals: Vec<usize>,
    /// The LR states or LL goals that those terminals pass through, which say what rules may begin here.
    pub rows: Vec<usize>,
}

impl Sink for ExpectedSet {
    fn visit(&mut self, row: usize) {
        if !self.rows.contains(&row) {
            self.rows.push(row);
        }
    }
}

impl ExpectedSet {
    pub(super) fn new(tables: &Tables, probe: &mut Probe<'_>, stack: &Overlay) -> Self {
        let mut expected = Self::default();
        for terminal in tables.alphabet() {
            let known = expected.rows.len();
            match probe.attempt(stack, terminal, &mut expected) {
                Err(Halt::Rejected) => expected.rows.truncate(known),
                _ => expected.terminals.push(terminal),
            }
        }
        expected
    }

    pub fn contains(&self, terminal: usize) -> bool {
        self.terminals.contains(&terminal)
    }

    pub fn to_terminals(&self, tables: &Tables) -> Vec<Terminal> {
        self.terminals.iter().map(|&terminal| Terminal(&tables.terminals[terminal])).collect()
    }
}
