//! Reports what a parse has halted at, and mends it.
//!
//! The caller runs the parse under the [`Director`], and has [`Recovery::resume`] deal with each halt.

use alloc::format;
use alloc::vec::Vec;

use gramlet_core::engine::Halt;
use gramlet_core::error::{ErrorKind, Report};
use gramlet_core::grammar::Grammar;
use gramlet_core::lexer::Lexer;
use gramlet_core::parse::{Listener, Parse};
use gramlet_core::report::rejection;
use gramlet_tables::INVALID;

use super::director::{Director, Instruction};
use super::suspects::Suspect;
use super::{late, panic, repair};
use crate::catch::{Catch, Catcher};

const MOST_ERRORS: usize = 100;
/// The steps that the search for one repair may take, and that each error adds to the shared fund.
const STEPS_PER_REPAIR: usize = 200_000;
const STEPS_PER_ERROR: usize = 20_000;
/// The fund at the start. When a text is mostly garbage it runs low, and the searches get short.
const FIRST_STEPS: usize = 1_000_000;

/// How a parse may go on after an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Means {
    All,
    /// To measure what repair gains.
    PanicAlone,
    /// It stops at the first.
    Nothing,
}

/// A listener to a parse that goes on after errors.
pub trait Recovering: Listener {
    /// There has been a syntax error, so the tokens from now on may be guessed or made up.
    fn note_error(&mut self) {}

    /// The last `count` symbols are given up for an `error`.
    fn discard(&mut self, _count: usize) {}

    /// Whether it has met an error of its own, which counts towards the limit.
    fn has_failed(&self) -> bool {
        false
    }
}

impl Recovering for () {}

#[derive(Default)]
pub struct Outcome {
    pub reports: Vec<Report>,
    /// How many of the reports came before the listener failed.
    pub before_failure: usize,
    /// Whether the repaired text was accepted.
    pub is_finished: bool,
}

pub struct Recovery {
    grammar: &'static Grammar,
    catcher: Option<Catcher>,
    means: Means,
    pub director: Director,
    pub outcome: Outcome,
    /// The steps that are left for all searches.
    fund: usize,
    /// As [`Recovering::has_failed`].
    has_failed: bool,
    /// As [`Catch::doubtful`], of the last error if it was caught.
    doubtful: Vec<usize>,
}

impl Recovery {
    pub fn new(grammar: &'static Grammar, catcher: Option<Catcher>, mut means: Means) -> Self {
        let mut director = Director::default();
        // Ordered choice learns of an error only when it has read everything, and cannot go on from there.
        if grammar.tables.backtracks() {
            means = Means::Nothing;
            director.spelling.cleared = usize::MAX;
        }
        director.stops_at_suspects = means == Means::All;
        let outcome = Outcome::default();
        Self { grammar, catcher, means, director, outcome, fund: FIRST_STEPS, has_failed: false, doubtful: Vec::new() }
    }

    /// Says whether the parse is to be run again. It must have a record of its symbols, unless it has come to its end.
    pub fn resume(
        &mut self,
        parse: &mut Parse<'_>,
        halt: Halt,
        lexer: &mut dyn Lexer,
        listener: &mut dyn Recovering,
    ) -> bool {
        self.has_failed = listener.has_failed();
        self.outcome.is_finished = halt == Halt::Accepted;
        let goes_on = !self.outcome.is_finished && self.deal_with(parse, halt, lexer, listener);
        if !self.outcome.reports.is_empty() {
            listener.note_error();
        }
        goes_on
    }

    fn deal_with(
        &mut self,
        parse: &mut Parse<'_>,
        halt: Halt,
        lexer: &mut dyn Lexer,
        listener: &mut dyn Recovering,
    ) -> bool {
        if let (Halt::Stopped, Some(suspect)) = (halt, self.director.suspect) {
            self.try_suspect(parse, lexer, suspect);
            return true;
        }

        let catcher = self.catcher.filter(|_| halt == Halt::Rejected && self.means == Means::All);
        let catch = catcher.and_then(|catcher| (catcher.plan)(parse, lexer));
        if !catch.as_ref().is_some_and(|catch| self.is_echo(parse, lexer, catch)) {
            let Some(mut report) = self.report(parse, halt, lexer) else { return false };
            let goes_on = match halt {
                _ if matches!(report.kind, ErrorKind::TooDeep | ErrorKind::TooManyErrors) => false,
                Halt::Rejected => catch.is_some() || self.mend(parse, lexer, &mut report),
                // An engine that has decided what to do with its tokens, in spite of its error, needs no mending.
                _ => !parse.engine.is_holding(),
            };
            self.add(report);
            if !goes_on || halt != Halt::Rejected {
                return goes_on;
            }
        }

        self.director.start_afresh(parse);
        self.doubtful.clear();
        if let Some((catcher, catch)) = catcher.zip(catch) {
            (catcher.apply)(&catch, parse);
            listener.discard(catch.dropped());
            self.director.script.push_back(Instruction::Insert { token: catch.token, is_guess: false });
            self.doubtful = catch.doubtful;
        }
        true
    }

    fn report(&self, parse: &Parse<'_>, halt: Halt, lexer: &mut dyn Lexer) -> Option<Report> {
        let report = self.grammar.report(parse, halt, lexer)?;
        if self.is_full() {
            let message = format!("stopped after {MOST_ERRORS} errors");
            return Some(Report::new(ErrorKind::TooManyErrors, report.span, message));
        }
        Some(report)
    }

    fn is_full(&self) -> bool {
        self.outcome.reports.len() + usize::from(self.has_failed) >= MOST_ERRORS
    }

    fn add(&mut self, report: Report) {
        self.outcome.reports.push(report);
        if !self.has_failed {
            self.outcome.before_failure += 1;
        }
    }

    /// Whether a catch gives up all the tokens since the last one, and so finds only the rest of that mistake.
    fn is_echo(&self, parse: &Parse<'_>, lexer: &mut dyn Lexer, catch: &Catch) -> bool {
        self.doubtful.iter().take(catch.dropped() + 1).any(|&at| at == parse.cursor.position.at)
            && rejection(parse, lexer).token.terminal != INVALID
    }

    /// The steps that the next search may take.
    fn budget(&self) -> usize {
        (self.fund + STEPS_PER_ERROR).min(STEPS_PER_REPAIR)
    }

    /// Leaves the director a script after which the parse can go on, if there is one.
    fn mend(&mut self, parse: &Parse<'_>, lexer: &mut dyn Lexer, report: &mut Report) -> bool {
        self.fund += STEPS_PER_ERROR;
        if self.means == Means::Nothing {
            return false;
        } else if self.means == Means::All {
            let (plan, steps) = repair::plan(parse, lexer, self.budget());
            self.fund = self.fund.saturating_sub(steps);
            if let Some(plan) = plan {
                report.repair = plan.enact(parse, &mut self.director.script);
                return true;
            }
        }
        let Some(script) = panic::plan(parse, lexer) else { return false };
        self.director.script = script;
        true
    }

    fn try_suspect(&mut self, parse: &mut Parse<'_>, lexer: &mut dyn Lexer, suspect: Suspect) {
        if self.fund == 0 || self.is_full() {
            return;
        }
        let case = late::Case {
            parse,
            suspect,
            spelling: self.director.spelling,
            grammar: self.grammar,
            catcher: self.catcher,
        };
        let (verdict, steps) = case.decide(lexer, self.budget());
        self.fund = self.fund.saturating_sub(steps);
        if let Some((mut report, plan)) = verdict {
            self.fund += STEPS_PER_ERROR;
            report.repair = plan.enact(parse, &mut self.director.script);
            self.add(report);
            self.director.start_afresh(parse);
        }
    }
}
