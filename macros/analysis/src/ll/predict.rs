//! The predictive table: for each goal and terminal, the branches that may be taken.

use super::contexts::Contexts;
use super::form::{Form, Goal};
use super::method::Method;
use crate::bits::Bits;
use crate::grammar::{Grammar, Production, Terminal};
use crate::precedence::Precedence;
use crate::sets::Sets;
use crate::settle::{Usage, settle};
use crate::vectors::{CollectVec, Order};

/// A cell with several branches that nothing settles.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub goal: Goal,
    pub terminal: Terminal,
    pub branches: Vec<usize>,
    /// How many tokens are known to settle it.
    pub tokens: Option<usize>,
}

#[derive(Debug)]
pub struct Table {
    pub method: Method,
    pub form: Form,
    /// [`Form::to_grammar`], and its sets.
    pub rewritten: Grammar,
    pub sets: Sets,
    /// For each goal and terminal: the branch to take, or under ordered choice those to try.
    pub cells: Vec<Vec<Vec<usize>>>,
    pub conflicts: Vec<Conflict>,
    /// The conflicts that are left for the parser to settle, by reading on.
    pub splits: Vec<Conflict>,
    /// The cells from which precedence or `greedy` has removed a branch, in rising order.
    pub settled: Vec<(Goal, Terminal)>,
    pub usage: Usage,
}

impl Table {
    pub(super) fn new(grammar: &Grammar, form: Form, method: Method) -> Self {
        let rewritten = form.to_grammar(grammar);
        let sets = Sets::new(&rewritten);
        let mut contexts = Contexts::new(&rewritten, &sets);
        let mut table = Self {
            method,
            form,
            rewritten,
            sets,
            cells: Vec::new(),
            conflicts: Vec::new(),
            splits: Vec::new(),
            settled: Vec::new(),
            usage: Usage::default(),
        };
        table.cells =
            (0..table.form.goals.len()).map(|goal| table.row(grammar, Goal(goal), &mut contexts)).collect_vec();
        table
    }

    fn row(&mut self, grammar: &Grammar, goal: Goal, contexts: &mut Contexts) -> Vec<Vec<usize>> {
        let branches = self.form.goals[goal].branches.iter();
        let starts = branches.map(|branch| self.sets.first_of(&branch.symbols())).collect_vec();
        let mut row = vec![Vec::new(); grammar.terminals.len()];
        for (branch, (first, nullable)) in starts.iter().enumerate() {
            let mut predictors = first.clone();
            if *nullable {
                predictors.union(&self.sets.follow[goal.0]);
            }
            for terminal in predictors.members() {
                row[terminal].push(branch);
            }
        }
        for (terminal, cell) in row.iter_mut().enumerate() {
            if cell.len() > 1 {
                let begins = |branches: &[usize]| branches.iter().any(|&branch| starts[branch].0.contains(terminal));
                let settled = self.settle(grammar, goal, Terminal(terminal), &starts, cell);
                // An LR parser weighs a reduction only where the token could follow it. One cell serves all callers.
                let may_lose_text = self.method == Method::Rewrite
                    && begins(cell)
                    && !begins(&settled)
                    && cell.iter().any(|&branch| !begins(&[branch]))
                    && !contexts.always_follows(goal, Terminal(terminal));
                if !may_lose_text && settled.len() < cell.len() {
                    self.settled.push((goal, Terminal(terminal)));
                    *cell = settled;
                }
            }
            if cell.len() > 1 && self.method != Method::Backtrack {
                self.conflicts.push(Conflict {
                    goal,
                    terminal: Terminal(terminal),
                    branches: cell.clone(),
                    tokens: None,
                });
            }
            // Ordered choice does not look at what follows: a branch that can be empty succeeds on any token.
            if self.method == Method::Backtrack && !self.sets.follow[goal.0].contains(terminal) {
                cell.extend((0..starts.len()).filter(|&branch| starts[branch].1));
                cell.order();
                cell.dedup();
            }
        }
        row
    }

    /// Sees the branches that take the token as a shift and the others as reductions, and settles them as LR would.
    fn settle(
        &mut self,
        grammar: &Grammar,
        goal: Goal,
        token: Terminal,
        starts: &[(Bits, bool)],
        cell: &[usize],
    ) -> Vec<usize> {
        let info = &self.form.goals[goal];
        let takes =
            |&branch: &usize| starts[branch].0.contains(token.0) && info.branches[branch].leading_reduction().is_none();
        let (shifts, reductions): (Vec<usize>, Vec<usize>) = cell.iter().copied().partition(takes);
        let reduced = |branch: usize| -> Vec<Production> {
            match &info.branches[branch] {
                _ if self.method == Method::Plain => Vec::new(),
                empty if empty.steps.is_empty() => info.operand_of.clone(),
                other => other.leading_reduction().into_iter().collect_vec(),
            }
        };
        let levels = |&branch: &usize| -> Vec<Precedence> {
            reduced(branch)
                .into_iter()
                .filter_map(|production| grammar.productions[production].precedence)
                .collect_vec()
        };
        let levels = reductions.iter().map(levels).collect_vec();
        let firsts = levels.iter().map(|alike| alike.first().copied()).collect_vec();
        let verdict = settle(grammar, token, !shifts.is_empty(), &firsts, Some(&mut self.usage));
        for alike in levels {
            if alike.first().is_some_and(|first| self.usage.precedences.contains(&first.source)) {
                self.usage.precedences.extend(alike.iter().map(|precedence| precedence.source));
            }
        }
        let wins = |branch: &usize| match reductions.iter().position(|reduction| reduction == branch) {
            Some(position) => verdict.reductions.contains(&position),
            None => verdict.shift || (verdict.forbidden && verdict.is_conflict()),
        };
        cell.iter().copied().filter(wins).collect_vec()
    }
}
