//! Mends a mistake where it stands, though its error shows some tokens later.
//!
//! The parse has stopped before a suspect token. The error is the one that `parse` would report, and the repair is made
//! here, if that gets farther than any repair at the error itself.

use gramlet_core::engine::Halt;
use gramlet_core::error::Report;
use gramlet_core::grammar::Grammar;
use gramlet_core::lexer::{Lexer, Next};
use gramlet_core::parse::Parse;

use super::edit::Plan;
use super::search::Search;
use super::suspects::Suspect;
use super::{repair, strings};
use crate::catch::Catcher;
use crate::race::{RESUMED, Reach, race};
use crate::spelling::SpellChecker;

/// How many tokens must parse after a respelling, for it to need no comparison with other repairs.
const CONVINCING: usize = 2_000;

pub(super) struct Case<'a> {
    pub parse: &'a Parse<'a>,
    pub suspect: Suspect,
    pub spelling: SpellChecker,
    pub grammar: &'a Grammar,
    pub catcher: Option<Catcher>,
}

impl Case<'_> {
    /// The error and its repair, unless the suspect is let off; and the steps that it took to decide.
    pub fn decide(&self, lexer: &mut dyn Lexer, budget: usize) -> (Option<(Report, Plan)>, usize) {
        let mut search = Search::new(self.parse, lexer);
        let next = search.first_token();
        let plan = self.plan(&mut search, next, budget);
        let mut steps = search.machine.steps();
        let Some(plan) = plan else { return (None, steps) };

        // A copy of the parse runs on to the error. If an `error` alternative takes that, the grammar knows best.
        let mut at_error = self.parse.clone();
        let mut spelling = self.spelling;
        let halt = at_error.run(lexer, &mut spelling, &mut ());
        if halt != Halt::Rejected || self.catcher.is_some_and(|it| (it.plan)(&at_error, lexer).is_some()) {
            return (None, steps);
        }

        if plan.reach != Reach::CLEAN && !matches!(self.suspect, Suspect::Unfinished(_)) {
            let (rival, spent) = repair::plan(&at_error, lexer, budget);
            steps += spent;
            if !self.beats(&plan, next, rival.map_or(at_error.cursor.position.at, |rival| rival.reach)) {
                return (None, steps);
            }
        }
        let report = self.grammar.report(&at_error, halt, lexer);
        (report.map(|report| (report, plan)), steps)
    }

    /// The best repair of the suspect itself.
    fn plan(&self, search: &mut Search<'_>, next: Next, budget: usize) -> Option<Plan> {
        match self.suspect {
            Suspect::Misspelt { keyword } => {
                let candidate = repair::respelling(search, next, keyword, 1)?;
                let reach = race(&mut search.machine, &mut candidate.fork.clone(), CONVINCING);
                Some(candidate.plan(&mut search.machine, if reach.meets_garbage { Reach::CLEAN } else { reach.at }))
            }
            Suspect::Overrun => {
                // Otherwise a needless cut would take the credit for mending the real mistake after it.
                search.allows_more_mistakes = false;
                strings::offer_cuts(search, next, next.token.span.end, Some(next.token.terminal));
                strings::offer_empty(search);
                search.best(RESUMED, budget / 4)
            }
            Suspect::Unfinished(unfinished) if unfinished.start == next.token.span.start => {
                repair::to_the_end(search, next, unfinished.terminal, budget)
            }
            Suspect::Unfinished(_) => None,
        }
    }

    /// Whether a plan for the suspect is better than a repair at the error, which gets as far as `rival`.
    fn beats(&self, plan: &Plan, suspect: Next, rival: usize) -> bool {
        // A text that ends in an open string can always be mended there, at the price of all that the string took.
        let swallows_rest = suspect.token.span.end == self.parse.task.text.bytes().len();
        let wins_ties = matches!(self.suspect, Suspect::Misspelt { .. });
        plan.reach > rival || wins_ties && plan.reach == rival || swallows_rest && plan.reach > 0
    }
}
