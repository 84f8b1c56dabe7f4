//! Multiplies a plan out into its paths.
//!
//! Bottom-up, `a b?` becomes `a b | a`, so that nothing has to be decided early. But twenty optional items would give a
//! million paths. So where a choice would make too many, each path stops, and goes on in a *tail*: a rule for all that
//! is left of the alternative. With room for only two paths, `(a? b? c) d` would be
//!
//! ```text
//! rule → a tail | tail        tail → b c d | c d
//! ```
//!
//! A tail always runs to the end of the production, even if the cut falls within a group or an inlined rule. It is
//! therefore reduced only where the whole production would be, and it has that production's precedence. So the parser
//! has no decision to make that it would not have had, and the grammar grows in step with the alternative.

use gramlet_analysis::grammar::Symbol;
use gramlet_analysis::precedence::Precedence;

use super::plan::{Level, Plan};

/// A plan laid out in a line, so that one index says where a tail begins.
pub struct Steps<'p> {
    steps: Vec<Step<'p>>,
    /// The number of paths through the whole, or `usize::MAX` if there are more.
    pub paths: usize,
}

enum Step<'p> {
    Symbol(Symbol, Level),
    /// The start of an alternative that has been inlined, with its number.
    Splice(usize),
    /// The end of a row that has `#[prec]`.
    Force(Precedence),
    /// The start of a choice: where each branch starts, where they all go on, and how many paths lie between.
    Fork {
        name: &'p str,
        starts: Vec<usize>,
        end: usize,
        paths: usize,
    },
    /// The end of a branch, with the index of its fork.
    Join(usize),
}

/// Where a piece of a plan begins. Paths that stop at equal starts share a tail.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Start {
    step: usize,
    level: Level,
}

impl Start {
    pub const FIRST: Self = Self { step: 0, level: Level::Unset };
}

#[derive(Clone)]
pub struct Path {
    pub symbols: Vec<Symbol>,
    /// The branch that it takes at each choice.
    pub branches: Vec<usize>,
    /// The numbers of the inlined alternatives that it enters.
    pub spliced: Vec<usize>,
    pub level: Level,
    /// Where it goes on, if it was cut.
    pub tail: Option<Start>,
}

impl Path {
    /// What it counts for against the limit on copying.
    pub fn size(&self) -> usize {
        1 + self.symbols.len().max(self.branches.len())
    }
}

impl<'p> Steps<'p> {
    pub fn new(plan: &'p Plan) -> Self {
        let mut steps = Self { steps: Vec::new(), paths: 0 };
        steps.paths = steps.add(plan);
        steps
    }

    /// Returns the number of paths through what it has added.
    fn add(&mut self, plan: &'p Plan) -> usize {
        match plan {
            Plan::Symbol { symbol, level, .. } => {
                self.steps.push(Step::Symbol(*symbol, *level));
                1
            }
            Plan::Row { items, forced, spliced, .. } => {
                self.steps.extend(spliced.map(Step::Splice));
                let paths = items.iter().map(|item| self.add(item)).fold(1, usize::saturating_mul);
                self.steps.extend(forced.map(Step::Force));
                paths
            }
            Plan::Choice { branches, name } => {
                let fork = self.steps.len();
                // This holds the fork's index until its branches have been laid out.
                self.steps.push(Step::Join(fork));
                let mut starts = Vec::new();
                let mut paths = 0;
                for branch in branches {
                    starts.push(self.steps.len());
                    paths = self.add(branch).saturating_add(paths);
                    self.steps.push(Step::Join(fork));
                }
                self.steps[fork] = Step::Fork { name, starts, end: self.steps.len(), paths };
                paths
            }
        }
    }

    /// Where the choice at a fork ends, and how many paths it has.
    fn extent(&self, fork: usize) -> (usize, usize) {
        match self.steps[fork] {
            Step::Fork { end, paths, .. } => (end, paths),
            _ => unreachable!("a join names a fork"),
        }
    }

    /// The paths of one piece, in the order of their branches. Choices are multiplied while that gives no more than
    /// `most` paths. The search gives up once their sizes add up to more than `budget`.
    pub fn piece(&self, start: Start, most: usize, budget: usize) -> Vec<Path> {
        let path =
            Path { symbols: Vec::new(), branches: Vec::new(), spliced: Vec::new(), level: start.level, tail: None };
        let mut pending = vec![Walker { path, step: start.step, siblings: 1, entered: Vec::new() }];
        let mut paths = Vec::new();
        let mut spent = 0;
        while let Some(mut walker) = pending.pop().filter(|_| spent <= budget) {
            match self.walk_to_fork(&mut walker) {
                Some((_, count)) if walker.siblings > 1 && walker.siblings.saturating_mul(count) > most => {
                    walker.path.tail = Some(Start { step: walker.step, level: walker.path.level });
                }
                Some((starts, _)) => {
                    pending.extend(starts.iter().enumerate().rev().map(|(branch, &step)| walker.enter(branch, step)));
                    continue;
                }
                None => {}
            }
            spent += walker.path.size();
            paths.push(walker.path);
        }
        paths
    }

    /// Gives the next fork's starts and its number of paths, or `None` at the end of the plan.
    fn walk_to_fork(&self, walker: &mut Walker) -> Option<(&[usize], usize)> {
        loop {
            match *self.steps.get(walker.step)? {
                Step::Fork { ref starts, paths, .. } => return Some((starts, paths)),
                Step::Symbol(symbol, level) => {
                    walker.path.symbols.push(symbol);
                    if level != Level::Unset {
                        walker.path.level = level;
                    }
                    walker.step += 1;
                }
                Step::Splice(alternative) => {
                    walker.path.spliced.push(alternative);
                    walker.step += 1;
                }
                Step::Force(precedence) => {
                    walker.path.level = Level::Set(Some(precedence));
                    walker.step += 1;
                }
                Step::Join(fork) => {
                    let (end, paths) = self.extent(fork);
                    walker.siblings = walker.entered.pop().unwrap_or(1).saturating_mul(paths);
                    walker.step = end;
                }
            }
        }
    }

    /// A name for a tail: all that is left from its start, as the grammar spells it.
    pub fn spell<'n>(&'n self, start: Start, name_of: impl Fn(Symbol) -> &'n str) -> String {
        let mut names = Vec::new();
        let mut index = start.step;
        while let Some(step) = self.steps.get(index) {
            index += 1;
            match *step {
                Step::Symbol(symbol, _) => names.push(name_of(symbol)),
                Step::Splice(_) | Step::Force(_) => {}
                Step::Fork { name, end, .. } => {
                    names.push(name);
                    index = end;
                }
                Step::Join(fork) => index = self.extent(fork).0,
            }
        }
        format!("({})", names.join(" "))
    }
}

/// A path that is not finished.
#[derive(Clone)]
struct Walker {
    path: Path,
    step: usize,
    /// How many paths of the piece come to this step.
    siblings: usize,
    /// What `siblings` was at each choice that it has entered and not yet left.
    entered: Vec<usize>,
}

impl Walker {
    fn enter(&self, branch: usize, step: usize) -> Self {
        let mut walker = Self { step, ..self.clone() };
        walker.path.branches.push(branch);
        walker.entered.push(self.siblings);
        walker
    }
}
