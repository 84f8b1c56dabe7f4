//! What may come next, found by trying every terminal.

use alloc::vec::Vec;

use crate::Terminal;
use crate::engine::backtrack::{Backtrack, Step};
use crate::engine::{Fork, Halt, Ll, Probe, Sink};
use crate::tables::Tables;
use crate::terminal::ERROR;

#[derive(Clone, Default)]
pub(crate) struct Prospect {
    /// In the order of the alphabet.
    pub terminals: Vec<usize>,
    /// The LR states or LL goals that those terminals pass through, which say what rules may begin here.
    pub places: Vec<usize>,
}

impl Sink for Prospect {
    fn visit(&mut self, place: usize) {
        if !self.places.contains(&place) {
            self.places.push(place);
        }
    }
}

impl Prospect {
    pub fn of_stack(tables: &Tables, stack: &[u16]) -> Self {
        let mut prospect: Self = Self::default();
        for terminal in tables.alphabet() {
            let known: usize = prospect.places.len();
            match Probe::new(&tables.engine, stack).feed(&mut Fork::of(stack), terminal, &mut prospect) {
                Err(Halt::Rejected) => prospect.places.truncate(known),
                _ => prospect.terminals.push(terminal),
            }
        }
        prospect
    }

    /// Under ordered choice: all that is tried after a prefix, when nothing matches there.
    pub fn of_prefix(tables: &Tables, ll: &Ll, start: usize, prefix: &[u16]) -> Self {
        let followed_by = |terminal: usize| -> Vec<u16> { [prefix, &[terminal as u16, ERROR as u16]].concat() };
        let (mut prospect, mut tried): (Self, Vec<bool>) =
            (Self::default(), alloc::vec![false; tables.terminals.len()]);
        Backtrack::new(ll, &followed_by(ERROR)).recognise(
            start,
            tables.max_depth,
            &mut |step, position, _| match step {
                Step::Mismatch { terminal } if position == prefix.len() => tried[terminal] = true,
                Step::Call { goal } if position == prefix.len() => prospect.visit(goal),
                _ => {}
            },
        );
        // `nonassoc` works through the cells, which trying every branch passes by.
        let is_allowed = |terminal: usize| {
            let terminals: Vec<u16> = followed_by(terminal);
            let mut attempt: Backtrack<'_> = Backtrack::new(ll, &terminals);
            attempt.recognise(start, tables.max_depth, &mut |_, _, _| {}) != Halt::Rejected
                || attempt.farthest > prefix.len()
        };
        let expected = tables.alphabet().filter(|&it| tried[it] && (!tables.terminals[it].nonassoc || is_allowed(it)));
        Self { terminals: expected.collect(), ..prospect }
    }

    pub fn to_terminals(&self, tables: &Tables) -> Vec<Terminal> {
        self.terminals.iter().map(|&terminal| tables.terminal(terminal)).collect()
    }
}
