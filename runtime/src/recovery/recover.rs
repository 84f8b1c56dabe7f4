//! The loop that parses, reports, mends, and parses on.

use alloc::format;
use alloc::vec::Vec;

use gramlet_tables::INVALID;

use super::catch::Catch;
use super::{late, panic, repair};
use crate::driver::{Listener, Parse, Suspect};
use crate::engine::Halt;
use crate::error::{ErrorKind, Report};
use crate::lexer::{Lexer, Scanner, Source};
use crate::message;

const MOST_ERRORS: usize = 100;
/// The steps that the search for one repair may take, and that each error adds to the shared fund.
const STEPS_PER_REPAIR: usize = 200_000;
const STEPS_PER_ERROR: usize = 20_000;
/// The fund at the start. When a text is mostly garbage it runs low, and the searches get short.
const FIRST_STEPS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Means {
    All,
    /// To measure what repair gains.
    PanicAlone,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub reports: Vec<Report>,
    /// How many of the reports came before an action failed.
    pub before_failure: usize,
    /// Whether the repaired text was accepted.
    pub finished: bool,
    /// The position at which the parse stopped.
    pub end: usize,
}

/// `advance` parses until the parse halts.
#[inline(always)]
pub(crate) fn recover<'a, S: Source, L: Listener<S::Payload> + ?Sized>(
    parse: Parse<'a>,
    source: &mut S,
    listener: &mut L,
    means: Means,
    advance: impl Fn(&mut Parse<'a>, &mut S, &mut L) -> Halt,
) -> Outcome {
    let mut parse = parse.optimistic();
    parse.stops_at_suspects = means == Means::All;
    let mut recovery = Recovery {
        parse,
        outcome: Outcome::default(),
        means,
        fund: FIRST_STEPS,
        has_failed: false,
        doubtful: Vec::new(),
    };
    loop {
        let halt = advance(&mut recovery.parse, source, listener);
        recovery.has_failed = listener.has_failed();
        match recovery.resume(halt, source.lexer()) {
            Resumption::Never => return recovery.outcome,
            Resumption::Discarding(count) => listener.discard(count),
            Resumption::AtOnce => {}
        }
    }
}

/// Recovers from a text without running actions.
pub(crate) fn read(
    parse: Parse<'_>,
    scanner: &mut Scanner<'_>,
    listener: &mut dyn Listener<()>,
    means: Means,
) -> Outcome {
    recover(parse, scanner, listener, means, |parse, scanner, listener| parse.read(scanner, listener))
}

enum Resumption {
    AtOnce,
    /// After the listener has given up some symbols.
    Discarding(usize),
    Never,
}

struct Recovery<'a> {
    parse: Parse<'a>,
    outcome: Outcome,
    means: Means,
    fund: usize,
    /// Whether an action has failed.
    has_failed: bool,
    /// What the last `error` alternative said of the tokens after it.
    doubtful: Vec<usize>,
}

impl Recovery<'_> {
    /// Reports what the parse has halted at, and mends it.
    fn resume(&mut self, halt: Halt, lexer: &mut dyn Lexer) -> Resumption {
        self.outcome.finished = halt == Halt::Accepted;
        self.outcome.end = self.parse.position().at;
        if halt == Halt::Rejected || self.parse.suspect.is_some() {
            self.parse.catch_up(lexer);
        }
        if let (Halt::Stopped, Some(suspect)) = (halt, self.parse.suspect) {
            self.try_suspect(suspect, lexer);
            return Resumption::AtOnce;
        }
        if halt == Halt::Ambiguous && self.parse.ambiguity.is_some() && !self.is_full() {
            // Either reading will do to go on with.
            message::report(&self.parse, halt, lexer).into_iter().for_each(|report| self.add(report));
            self.parse.ambiguity = None;
            return Resumption::AtOnce;
        }
        let can_go_on = halt == Halt::Rejected && !self.parse.tables.backtracks();
        let catches = can_go_on && self.means == Means::All && self.parse.tables.catches;
        let catch = if catches { Catch::plan(&self.parse, lexer) } else { None };
        if !catch.as_ref().is_some_and(|catch| self.is_echo(catch, lexer)) {
            let Some(mut report) = message::report(&self.parse, halt, lexer) else { return Resumption::Never };
            if self.is_full() {
                let message = format!("stopped after {MOST_ERRORS} errors");
                report = Report::new(ErrorKind::TooManyErrors, self.parse.text, report.span, message);
            }
            let goes_on = can_go_on
                && !matches!(report.kind, ErrorKind::TooDeep | ErrorKind::TooManyErrors)
                && (catch.is_some() || self.mend(&mut report, lexer));
            self.add(report);
            if !goes_on {
                return Resumption::Never;
            }
        }
        self.parse.forget_doubts();
        self.doubtful.clear();
        let Some(catch) = catch else { return Resumption::AtOnce };
        catch.apply(&mut self.parse);
        self.doubtful = catch.doubtful;
        Resumption::Discarding(catch.dropped)
    }

    fn is_full(&self) -> bool {
        self.outcome.reports.len() + usize::from(self.has_failed) >= MOST_ERRORS
    }

    fn add(&mut self, report: Report) {
        self.outcome.reports.push(report);
        self.outcome.before_failure += usize::from(!self.has_failed);
    }

    /// Whether a catch gives up all the tokens since the last one, and so finds only the rest of that mistake.
    fn is_echo(&self, catch: &Catch, lexer: &mut dyn Lexer) -> bool {
        self.doubtful.iter().take(catch.dropped + 1).any(|&at| at == self.parse.position().at)
            && self.parse.rejection(lexer).token.terminal != INVALID
    }

    /// Lends a search its budget, and takes the steps that it reports out of the fund.
    fn funded<T>(&mut self, search: impl FnOnce(&Parse<'_>, usize) -> (T, usize)) -> T {
        let (found, steps) = search(&self.parse, (self.fund + STEPS_PER_ERROR).min(STEPS_PER_REPAIR));
        self.fund = self.fund.saturating_sub(steps);
        found
    }

    fn mend(&mut self, report: &mut Report, lexer: &mut dyn Lexer) -> bool {
        self.fund += STEPS_PER_ERROR;
        if self.means == Means::All
            && let Some(plan) = self.funded(|parse, budget| repair::plan(parse, lexer, budget))
        {
            report.repair = plan.enact(&mut self.parse);
            return true;
        }
        panic::plan(&self.parse, lexer).map(|steps| self.parse.script.extend(steps)).is_some()
    }

    fn try_suspect(&mut self, suspect: Suspect, lexer: &mut dyn Lexer) {
        if self.fund > 0
            && !self.is_full()
            && let Some((mut report, plan)) = self.funded(|parse, budget| late::plan(parse, lexer, suspect, budget))
        {
            self.fund += STEPS_PER_ERROR;
            report.repair = plan.enact(&mut self.parse);
            self.add(report);
            self.parse.suspect = None;
            self.parse.forget_doubts();
        }
    }
}
