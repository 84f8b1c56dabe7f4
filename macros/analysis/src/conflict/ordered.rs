//! Runs a `backtrack` table on an example. Ordered choice has no conflicts, but it can lose sentences without a word,
//! so it is proposed only where it parses the very texts that showed the conflict.

use std::collections::HashMap;

use crate::grammar::Terminal;
use crate::ll::{Goal, Step, Table};

/// Whether an entry, given by its position, matches all of the text.
pub fn parses(table: &Table, entry: usize, text: &[Terminal]) -> bool {
    let mut run = Run { table, text, ends: HashMap::new() };
    run.goal(table.form.entries[entry], 0) == Some(text.len())
}

struct Run<'a> {
    table: &'a Table,
    text: &'a [Terminal],
    ends: HashMap<(Goal, usize), Option<usize>>,
}

impl Run<'_> {
    /// Where the first branch that matches from `start` ends.
    fn goal(&mut self, goal: Goal, start: usize) -> Option<usize> {
        if let Some(&end) = self.ends.get(&(goal, start)) {
            return end;
        }
        let table = self.table;
        let branches: &[usize] = &table.cells[goal][self.text.get(start).copied().unwrap_or(Terminal::END)];
        let end = branches.iter().find_map(|&branch| {
            table.form.goals[goal].branches[branch].steps.iter().try_fold(start, |at, &step| match step {
                Step::Take(terminal) => (self.text.get(at) == Some(&terminal)).then_some(at + 1),
                Step::Call(callee) => self.goal(callee, at),
                Step::Reduce(_) => Some(at),
            })
        });
        self.ends.insert((goal, start), end);
        end
    }
}
