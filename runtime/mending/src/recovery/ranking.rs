//! Which candidate wins. This is the policy, apart from the search that brings them forward, the lightest first.
//!
//! Each is raced over the tokens that follow. The first to reach the horizon wins, or else the one that gets farthest.
//! If the lightest that gets anywhere fails later on, the mistake may have been larger than it looked, so somewhat
//! heavier ones get to race too.

use gramlet_core::parse::{Machine, Parse};
use gramlet_core::text::{Span, is_line_break};

use super::candidate::Candidate;
use super::edit::{Change, EDIT, Plan};
use crate::race::{RESUMED, Reach, race};

/// How many tokens a race covers.
const HORIZON: usize = 2_000;
/// By how much a candidate may outweigh the first that resumes.
const SLACK: usize = 2 * EDIT;

/// What becomes of a candidate that has raced.
pub(super) enum Placing {
    /// The search is over.
    Wins,
    /// More edits would not improve it.
    IsDone,
    /// It has failed after so many tokens, and more edits may help.
    Fails { taken: usize },
}

pub(super) struct Ranking<'a> {
    parse: &'a Parse<'a>,
    /// How many tokens a candidate that fails later on must take first.
    least: usize,
    /// No heavier candidate can still win.
    pub heaviest: usize,
    /// Of those that resume, the one that gets farthest.
    best: Option<Plan>,
    /// Failing that, of those that let the parse end early, the one that takes the most tokens, with their number.
    ending: Option<(usize, Plan)>,
    /// Failing that, the first that takes a token for each edit. Mistakes may crowd too closely for parsing to resume.
    steady: Option<Plan>,
}

impl<'a> Ranking<'a> {
    pub fn new(parse: &'a Parse<'a>, least: usize) -> Self {
        Self { parse, least, heaviest: usize::MAX, best: None, ending: None, steady: None }
    }

    /// Whether some candidate has resumed.
    pub fn has_leader(&self) -> bool {
        self.best.is_some()
    }

    pub fn winner(self) -> Option<Plan> {
        self.best.or(self.ending.map(|(_, plan)| plan)).or(self.steady)
    }

    pub fn race(&mut self, machine: &mut Machine<'_>, candidate: &Candidate) -> Placing {
        let mut fork = candidate.fork.clone();
        let reach = race(machine, &mut fork, HORIZON);

        // Where the parse may end early, an edit that only ends it is no better than one that reads on.
        if reach.is_clean() && machine.lexer.may_end_early() {
            if self.best.as_ref().is_some_and(|best| best.reach > fork.position.at) {
                return Placing::IsDone;
            } else if reach.taken < RESUMED {
                if self.ending.as_ref().is_none_or(|&(taken, _)| reach.taken > taken) {
                    self.ending = Some((reach.taken, candidate.plan(machine, Reach::CLEAN)));
                }
                self.heaviest = self.heaviest.min(candidate.weight + EDIT);
                return Placing::IsDone;
            }
        }

        // Text that is no token under any reading is another mistake, and says nothing against this repair.
        let meets_other_garbage = reach.meets_garbage && reach.at > self.parse.cursor.position.at;
        if reach.is_clean() || meets_other_garbage && !candidate.cuts() {
            self.best = Some(candidate.plan(machine, Reach::CLEAN));
            return Placing::Wins;
        }

        // A string that runs on over many lines gets far, and proves nothing.
        if !self.swallows_lines(machine, candidate) && !candidate.orphans_closer {
            self.note_failure(machine, candidate, reach);
        }
        Placing::Fails { taken: reach.taken }
    }

    /// A candidate that fails later on may still be the best that there is.
    fn note_failure(&mut self, machine: &mut Machine<'_>, candidate: &Candidate, reach: Reach) {
        let least = self.least + candidate.openers;
        let is_stopped_by_invalid = reach.meets_invalid && reach.taken > 0 && !candidate.cuts();
        let resumes = reach.taken >= least || is_stopped_by_invalid;
        if resumes && self.best.as_ref().is_none_or(|best| reach.at > best.reach) {
            self.best = Some(candidate.plan(machine, reach.at));
            self.heaviest = self.heaviest.min(candidate.weight + SLACK);
        }
        if self.steady.is_none() && candidate.taken + reach.taken >= least.max(candidate.edits) {
            self.steady = Some(candidate.plan(machine, 0));
        }
    }

    /// Whether a candidate inserts the opener of a mode other than `main`, and that line does not leave the mode.
    fn swallows_lines(&self, machine: &mut Machine<'_>, candidate: &Candidate) -> bool {
        let terminals = machine.tables().terminals;
        let entered = |change: &Change| match *change {
            Change::Insert { terminal, .. } => terminals[terminal].change.push.filter(|&mode| mode != 0),
            _ => None,
        };
        let Some(mode) = candidate.changes.iter().find_map(entered) else { return false };
        let mut fork = candidate.fork.clone();
        for _ in 0..HORIZON {
            if !machine.lexer.frames().all(fork.position.nesting).any(|nesting| nesting.mode == mode) {
                return false;
            }
            let next = fork.peek(machine);
            let passed = self.parse.task.text.part(Span { start: fork.end, end: next.token.span.end });
            if passed.iter().any(|&it| is_line_break(it)) || fork.take(machine, next).is_err() {
                break;
            }
        }
        true
    }
}
