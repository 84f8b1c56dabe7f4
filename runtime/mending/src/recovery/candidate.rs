//! A repair that is being tried: its edits so far, and the fork that they lead to.

use alloc::vec::Vec;

use gramlet_core::lexer::Next;
use gramlet_core::parse::{Cursor, Machine};
use gramlet_tables::Bracket;

use super::edit::{Change, Plan};

/// The order of the fields is that in which equally light candidates are tried.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate {
    pub weight: usize,
    /// The edits at the error.
    pub changes: Vec<Change>,
    pub fork: Cursor,
    /// The number of all edits, and of the tokens that were taken between them.
    pub edits: usize,
    pub taken: usize,
    /// The first of those tokens.
    pub resumed_with: Option<usize>,
    pub last_inserted: Option<usize>,
    /// How many openers it inserts. Each makes room for a closer, so taking one more token proves nothing.
    pub openers: usize,
    /// Whether every token of the current line has been deleted so far.
    pub empties_line: bool,
    /// Whether it deletes an opener whose closer is there.
    pub orphans_closer: bool,
}

impl Candidate {
    /// With no edits.
    pub fn new(fork: Cursor) -> Self {
        Self {
            weight: 0,
            changes: Vec::new(),
            fork,
            edits: 0,
            taken: 0,
            resumed_with: None,
            last_inserted: None,
            openers: 0,
            empties_line: false,
            orphans_closer: false,
        }
    }

    /// The same with one more edit, which leads to a fork.
    pub fn with(&self, change: Change, weight: usize, fork: Cursor) -> Self {
        let mut changes = self.changes.clone();
        // An edit further on mends another mistake, which will get its own error.
        if self.resumed_with.is_none() {
            changes.push(change);
        }
        Self { weight: self.weight + weight, changes, fork, edits: self.edits + 1, ..*self }
    }

    /// `None` if the parser rejects the terminal.
    pub fn inserting(&self, machine: &mut Machine<'_>, terminal: usize, weight: usize) -> Option<Self> {
        let fork = self.fork.fork_with(machine, terminal)?;
        let mut candidate = self.with(Change::Insert { terminal, at: self.fork.end }, weight, fork);
        candidate.last_inserted = Some(terminal);
        if let Bracket::Opens(_) = machine.tables().terminal(terminal).bracket {
            candidate.openers += 1;
        }
        Some(candidate)
    }

    pub fn deleting(&self, next: Next, weight: usize) -> Self {
        let mut fork = self.fork.clone();
        fork.pass(next);
        self.with(Change::Delete { terminal: next.token.terminal, span: next.token.span, count: 1 }, weight, fork)
    }

    pub fn heavier(self, by: usize) -> Self {
        Self { weight: self.weight + by, ..self }
    }

    /// Whether it changes where a string ends. All that it then reads may be the inside of one.
    pub fn cuts(&self) -> bool {
        matches!(self.changes.first(), Some(Change::Cut { .. }))
    }

    /// A token that is only cut short is no repair yet.
    pub fn edits_nothing(&self) -> bool {
        matches!(self.changes[..], [] | [Change::Cut { kept: Some(_), .. }])
    }

    /// Its plan, if it gets as far as `reach`.
    pub fn plan(&self, machine: &mut Machine<'_>, reach: usize) -> Plan {
        let next = self.resumed_with.unwrap_or_else(|| self.fork.peek(machine).token.terminal);
        Plan { changes: self.changes.clone(), next, reach }
    }
}
