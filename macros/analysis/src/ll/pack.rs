//! Encodes a top-down table as the program that the runtime's `Ll` and `Backtrack` engines run, which is where the
//! words are described.

use super::Method;
use super::form::{Goal, Step, corners_first};
use super::predict::Table;
use super::retry::{self, Retry};
use crate::grammar::{Grammar, Rule, Terminal};
use crate::matrix::Matrix;

const CALL: u16 = 0x4000;
const REDUCE: u16 = 0x8000;
const JUMP: u16 = 0xC000;
const RETURN: u16 = 0xFFFF;
const VANISHES: u16 = 0x8000;

#[derive(Debug)]
pub struct Packed {
    pub program: Vec<u16>,
    /// A row for each goal, and under ordered choice one for each branch too.
    pub cells: Matrix,
    /// For each word of the program: the address to go back to or 0, and then how many symbols its branch has yet to
    /// finish. Empty if no alternative holds `error`.
    pub retries: Vec<u16>,
}

/// What a goal does with a token.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Takes,
    Vanishes,
    Rejects,
}

impl Table {
    pub fn pack(&self, grammar: &Grammar) -> Packed {
        let mut assembler = Assembler {
            grammar,
            table: self,
            yields: retry::yields(grammar, &self.form),
            program: Vec::new(),
            retries: Vec::new(),
            rows: self.form.goals.len(),
        };
        for entry in &self.form.entries {
            assembler.push(CALL | entry.0 as u16, 0, 1);
            assembler.push(Terminal::END.0 as u16, 0, 0);
        }
        let starts: Vec<Vec<u16>> = (0..self.form.goals.len()).map(|goal| assembler.goal(Goal(goal))).collect();
        let cells = match self.method {
            Method::Backtrack => self.ordered_cells(grammar, &starts),
            Method::Plain | Method::Rewrite => self.predictive_cells(grammar, &starts),
        };
        let retries = if grammar.uses(Terminal::ERROR) { assembler.retries } else { Vec::new() };
        Packed { program: assembler.program, cells, retries }
    }

    /// The goals that parse a whole rule.
    pub fn places(&self, rule: Rule) -> Vec<u16> {
        let goals = self.form.goals.iter().enumerate();
        goals.filter(|(_, goal)| goal.whole && goal.rule == rule).map(|(goal, _)| goal as u16).collect()
    }

    fn predictive_cells(&self, grammar: &Grammar, starts: &[Vec<u16>]) -> Matrix {
        let mut outcomes = vec![Vec::new(); starts.len()];
        for goal in corners_first(&self.rewritten, &self.sets) {
            let row = (0..grammar.terminals.len()).map(|terminal| self.outcome(goal, Terminal(terminal), &outcomes));
            outcomes[goal] = row.collect();
        }
        Matrix::new(starts.len(), grammar.terminals.len(), |goal, row| {
            for (terminal, cell) in row.iter_mut().enumerate() {
                let Some(&branch) = self.cells[goal][terminal].first() else { continue };
                *cell = match outcomes[goal][terminal] {
                    Outcome::Takes => starts[goal][branch],
                    Outcome::Vanishes => starts[goal][branch] | VANISHES,
                    Outcome::Rejects => 0,
                };
            }
        })
    }

    /// `known` holds the outcomes of every goal that this one can begin with.
    fn outcome(&self, goal: Goal, terminal: Terminal, known: &[Vec<Outcome>]) -> Outcome {
        let Some(&branch) = self.cells[goal][terminal].first() else { return Outcome::Rejects };
        let mut outcomes = self.form.goals[goal].branches[branch].steps.iter().map(|&step| match step {
            Step::Take(taken) if taken == terminal => Outcome::Takes,
            Step::Take(_) => Outcome::Rejects,
            Step::Call(callee) => known[callee.0][terminal],
            Step::Reduce(_) => Outcome::Vanishes,
        });
        outcomes.find(|&outcome| outcome != Outcome::Vanishes).unwrap_or(Outcome::Vanishes)
    }

    /// A goal's row gives the first branch to try, and a branch's row the next. The column of `error` tries them all.
    fn ordered_cells(&self, grammar: &Grammar, starts: &[Vec<u16>]) -> Matrix {
        let goals = (0..starts.len()).map(|goal| (goal, 0));
        let branches = (0..starts.len()).flat_map(|goal| (1..=starts[goal].len()).map(move |from| (goal, from)));
        let rows: Vec<(usize, usize)> = goals.chain(branches).collect();
        Matrix::new(rows.len(), grammar.terminals.len(), |row, cells| {
            let (goal, from) = rows[row];
            for (cell, branches) in cells.iter_mut().zip(&self.cells[goal]) {
                *cell = branches.iter().find(|&&branch| branch >= from).map_or(0, |&branch| starts[goal][branch]);
            }
            cells[Terminal::ERROR.0] = starts[goal].get(from).copied().unwrap_or(0);
        })
    }
}

struct Assembler<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    yields: Vec<isize>,
    program: Vec<u16>,
    retries: Vec<u16>,
    /// How many rows of the matrix have been given out.
    rows: usize,
}

impl Assembler<'_> {
    fn push(&mut self, word: u16, retry: usize, owed: isize) {
        self.program.push(word);
        self.retries.extend([retry as u16, owed as u16]);
    }

    /// Writes a goal's branches, and returns their addresses.
    fn goal(&mut self, goal: Goal) -> Vec<u16> {
        let form = &self.table.form;
        let again = self.program.len();
        self.push(JUMP | goal.0 as u16, 0, self.yields[goal]);
        let mut starts = Vec::new();
        for branch in &form.goals[goal].branches {
            if self.table.method == Method::Backtrack {
                self.push(self.rows as u16, 0, 0);
                self.rows += 1;
            }
            let start = self.program.len();
            starts.push(start as u16);
            let retries = retry::retries(self.grammar, form, goal, &branch.steps);
            let address = |position: usize| match retries[position] {
                None => 0,
                Some(Retry::Goal) => again,
                Some(Retry::Step(step)) => start + step,
            };
            let end = branch.steps.len();
            // A last call needs no frame, unless recovery may come back to this one.
            let jumps = matches!(branch.steps.last(), Some(Step::Call(_))) && retries[end].is_none();
            let mut owed = self.yields[goal];
            for (position, &step) in branch.steps.iter().enumerate() {
                let word = match step {
                    Step::Take(terminal) => terminal.0 as u16,
                    Step::Call(callee) if jumps && position + 1 == end => JUMP | callee.0 as u16,
                    Step::Call(callee) => CALL | callee.0 as u16,
                    Step::Reduce(production) => REDUCE | production.0 as u16,
                };
                self.push(word, address(position), owed);
                owed -= retry::step_yield(self.grammar, step, |callee| Some(self.yields[callee])).unwrap_or_default();
            }
            if !jumps {
                self.push(RETURN, address(end), 0);
            }
        }
        starts
    }
}
