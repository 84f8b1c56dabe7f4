//! Assembles a top-down table into the runtime's program and cells.

use gramlet_tables::ll::{self, Prediction, Word};
use gramlet_tables::{Cells, Ll, Matrix, Splits};

use super::form::{Goal, Step, corners_first};
use super::method::Method;
use super::predict::Table;
use super::retry::{self, Retry};
use crate::grammar::{Grammar, Rule, Terminal};
use crate::matrix;
use crate::vectors::CollectVec;

/// What a goal does with a token.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Takes,
    Vanishes,
    Rejects,
    /// It rejects it only because of `nonassoc`.
    Forbids,
    /// That depends on a choice between several branches, its own or those of a goal that it calls.
    Splits,
}

impl Table {
    pub fn pack(&self, grammar: &Grammar) -> Ll {
        let mut assembler = Assembler {
            grammar,
            table: self,
            yields: retry::yields(grammar, &self.form),
            program: Vec::new(),
            retries: Vec::new(),
            rows: self.form.goals.len(),
        };
        for entry in &self.form.entries {
            assembler.push(Word::Call(entry.0), 0, 1);
            assembler.push(Word::Take(Terminal::END.0), 0, 0);
        }
        let starts = (0..self.form.goals.len()).map(|goal| assembler.goal(Goal(goal))).collect_vec();
        let mut choices = vec![Vec::new(); starts.len()];
        let cells = match self.method {
            Method::Backtrack => self.ordered_cells(grammar, &starts),
            Method::Plain | Method::Rewrite => self.predictive_cells(grammar, &starts, &mut choices),
        };
        let retries = if grammar.uses(Terminal::ERROR) { assembler.retries } else { Vec::new() };
        Ll {
            program: Cells::leak(&assembler.program),
            cells,
            retries: Cells::leak(&retries),
            productions: grammar.shapes(),
            splits: matrix::pack_choices(choices).map(|choices| Splits {
                choices,
                ranks: Cells::default(),
                ties: None,
            }),
        }
    }

    /// The goals that parse a whole rule.
    pub fn rows_of(&self, rule: Rule) -> Vec<u16> {
        let goals = self.form.goals.iter().enumerate();
        goals.filter(|(_, goal)| goal.whole && goal.rule == rule).map(|(goal, _)| goal as u16).collect_vec()
    }

    /// The cells that reject only because of `nonassoc`, as goals and terminals.
    pub fn forbidden_cells(&self) -> Vec<(usize, Terminal)> {
        let outcomes = self.outcomes();
        let cells = outcomes.iter().enumerate().flat_map(|(goal, row)| (0..row.len()).map(move |it| (goal, it)));
        let forbidden = cells.filter(|&(goal, terminal)| outcomes[goal][terminal] == Outcome::Forbids);
        forbidden.map(|(goal, terminal)| (goal, Terminal(terminal))).collect_vec()
    }

    /// For each goal and terminal.
    fn outcomes(&self) -> Vec<Vec<Outcome>> {
        let mut outcomes = vec![Vec::new(); self.cells.len()];
        for goal in corners_first(&self.rewritten, &self.sets) {
            let row = (0..self.cells[goal].len()).map(|terminal| self.outcome(goal, Terminal(terminal), &outcomes));
            outcomes[goal] = row.collect_vec();
        }
        outcomes
    }

    /// Adds each goal's `choices`, as pairs of a terminal and a branch.
    fn predictive_cells(
        &self,
        grammar: &Grammar,
        starts: &[Vec<usize>],
        choices: &mut [Vec<(usize, usize)>],
    ) -> Matrix {
        let outcomes = self.outcomes();
        for (goal, row) in outcomes.iter().enumerate().filter(|_| !self.splits.is_empty()) {
            for terminal in (0..row.len()).filter(|&terminal| row[terminal] == Outcome::Splits) {
                choices[goal].extend(self.cells[goal][terminal].iter().map(|&branch| (terminal, starts[goal][branch])));
            }
        }
        matrix::pack(starts.len(), grammar.terminals.len(), |goal, row| {
            for (terminal, cell) in row.iter_mut().enumerate() {
                let Some(&branch) = self.cells[goal][terminal].first() else { continue };
                let prediction = match outcomes[goal][terminal] {
                    Outcome::Takes => Prediction::Takes(starts[goal][branch]),
                    Outcome::Vanishes => Prediction::Vanishes(starts[goal][branch]),
                    Outcome::Splits => Prediction::Splits,
                    Outcome::Rejects | Outcome::Forbids => Prediction::Rejects,
                };
                *cell = prediction.encode();
            }
        })
    }

    /// `known` holds the outcomes of every goal that this one can begin with.
    fn outcome(&self, goal: Goal, terminal: Terminal, known: &[Vec<Outcome>]) -> Outcome {
        let Some(&branch) = self.cells[goal][terminal].first() else {
            let is_settled = self.settled.binary_search(&(goal, terminal)).is_ok();
            return if is_settled { Outcome::Forbids } else { Outcome::Rejects };
        };
        if self.cells[goal][terminal].len() > 1 {
            return Outcome::Splits;
        }
        let mut outcomes = self.form.goals[goal].branches[branch].steps.iter().map(|&step| match step {
            Step::Take(taken) if taken == terminal => Outcome::Takes,
            Step::Take(_) => Outcome::Rejects,
            Step::Call(callee) => known[callee.0][terminal],
            Step::Reduce(_) => Outcome::Vanishes,
        });
        outcomes.find(|&outcome| outcome != Outcome::Vanishes).unwrap_or(Outcome::Vanishes)
    }

    /// A goal's row gives the first branch to try, and a branch's row the next. The column of `error` tries them all.
    fn ordered_cells(&self, grammar: &Grammar, starts: &[Vec<usize>]) -> Matrix {
        let goals = (0..starts.len()).map(|goal| (goal, 0));
        let branches = (0..starts.len()).flat_map(|goal| (1..=starts[goal].len()).map(move |from| (goal, from)));
        let rows = goals.chain(branches).collect_vec();
        matrix::pack(rows.len(), grammar.terminals.len(), |row, cells| {
            let (goal, from) = rows[row];
            let trying =
                |branch: Option<&usize>| branch.map_or(Prediction::Rejects, |&it| Prediction::Takes(it)).encode();
            for (cell, branches) in cells.iter_mut().zip(&self.cells[goal]) {
                *cell = trying(branches.iter().find(|&&branch| branch >= from).map(|&branch| &starts[goal][branch]));
            }
            cells[Terminal::ERROR.0] = trying(starts[goal].get(from));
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
    fn push(&mut self, word: Word, retry: usize, remaining: isize) {
        self.program.push(word.encode());
        self.retries.extend(ll::Retry { address: retry, remaining }.encode());
    }

    /// Writes a goal's branches, and returns their addresses.
    fn goal(&mut self, goal: Goal) -> Vec<usize> {
        let form = &self.table.form;
        let again = self.program.len();
        self.push(Word::Jump(goal.0), 0, self.yields[goal]);
        let mut starts = Vec::new();
        for branch in &form.goals[goal].branches {
            if self.table.method == Method::Backtrack {
                // This is data for `Ll::row_after`, and is never run.
                self.program.push(self.rows as u16);
                self.retries.extend(ll::Retry::default().encode());
                self.rows += 1;
            }
            let start = self.program.len();
            starts.push(start);
            let retries = retry::retries(self.grammar, form, goal, &branch.steps);
            let address = |position: usize| match retries[position] {
                None => 0,
                Some(Retry::Goal) => again,
                Some(Retry::Step(step)) => start + step,
            };
            let end = branch.steps.len();
            // A last call needs no frame, unless recovery may come back to this one.
            let jumps = matches!(branch.steps.last(), Some(Step::Call(_))) && retries[end].is_none();
            let mut remaining = self.yields[goal];
            for (position, &step) in branch.steps.iter().enumerate() {
                let word = match step {
                    Step::Take(terminal) => Word::Take(terminal.0),
                    Step::Call(callee) if jumps && position + 1 == end => Word::Jump(callee.0),
                    Step::Call(callee) => Word::Call(callee.0),
                    Step::Reduce(production) => Word::Reduce(production.0),
                };
                self.push(word, address(position), remaining);
                remaining -=
                    retry::step_yield(self.grammar, step, |callee| Some(self.yields[callee])).unwrap_or_default();
            }
            if !jumps {
                self.push(Word::Return, address(end), 0);
            }
        }
        starts
    }
}
