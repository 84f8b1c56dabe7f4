//! Going on after a syntax error.
//!
//! There are three means, tried in this order: an `error` alternative, the cheapest repair, and panic mode. Each plans
//! on forks of the stack, where no action runs, and then edits the queue of tokens so that the ordinary parse can go on.
//! So none of them knows which engine it serves.

mod catch;
mod escape;
mod panic;
mod repair;

use alloc::vec::Vec;

use catch::Catch;
pub(crate) use escape::Escape;

use crate::engine::Halt;
use crate::error::Report;
use crate::input::Text;
use crate::lexer::Scanner;
use crate::listener::Listener;
use crate::run::Run;
use crate::tables::Tables;
use crate::terminal::INVALID;
use crate::tokens::{Queue, Source, Upcoming};
use crate::{ErrorKind, Span};

const MOST_ERRORS: usize = 100;
/// Parsing has resumed once it has taken this many tokens.
const RESUMED: usize = 3;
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
}

/// `advance` parses until the run halts.
#[inline(always)]
pub(crate) fn run<'a, S: Source, L: Listener<S::Payload> + ?Sized>(
    run: Run<'a>,
    queue: &mut Queue<S>,
    listener: &mut L,
    means: Means,
    advance: impl Fn(&mut Run<'a>, &mut Queue<S>, &mut L) -> Halt,
) -> Outcome {
    let mut recovery: Recovery<'_> =
        Recovery { run, outcome: Outcome::default(), means, fund: FIRST_STEPS, resumed: Vec::new() };
    loop {
        let halt: Halt = advance(&mut recovery.run, queue, listener);
        if !recovery.resume(halt, listener.has_failed(), queue, &mut |count| listener.discard(count)) {
            return recovery.outcome;
        }
    }
}

/// Recovers from a text without running actions.
pub(crate) fn read(
    tables: &'static Tables,
    text: Text<'_>,
    entry: usize,
    listener: &mut dyn Listener<()>,
    means: Means,
) -> Outcome {
    run(
        Run::new(tables, text, entry),
        &mut Queue::new(Scanner::new(tables, text)),
        listener,
        means,
        |run, queue, it| run.read(queue, it),
    )
}

struct Recovery<'a> {
    run: Run<'a>,
    outcome: Outcome,
    means: Means,
    fund: usize,
    /// Where the first tokens after the last `error` start, if its alternative ends there.
    resumed: Vec<usize>,
}

impl Recovery<'_> {
    /// Reports what the run has halted at, and says whether it can go on.
    fn resume(
        &mut self,
        halt: Halt,
        has_failed: bool,
        upcoming: &mut dyn Upcoming,
        discard: &mut dyn FnMut(usize) -> Span,
    ) -> bool {
        self.outcome.finished = halt == Halt::Accepted;
        let can_go_on: bool = halt == Halt::Rejected && self.run.tables.engine.is_fed();
        let catches: bool = can_go_on && self.means == Means::All && self.run.tables.catches;
        let catch: Option<Catch> = if catches { Catch::plan(&self.run, upcoming) } else { None };
        if !catch.as_ref().is_some_and(|catch| self.is_echo(catch, upcoming)) {
            let Some(mut report) = self.run.report(halt, upcoming) else { return false };
            if self.outcome.reports.len() + usize::from(has_failed) >= MOST_ERRORS {
                let message = alloc::format!("stopped after {MOST_ERRORS} errors");
                report = Report::new(ErrorKind::TooManyErrors, self.run.text, report.span, message);
            }
            let goes_on: bool = can_go_on
                && !matches!(report.kind, ErrorKind::TooDeep | ErrorKind::TooManyErrors)
                && (catch.is_some() || self.mend(&mut report, upcoming));
            self.outcome.reports.push(report);
            self.outcome.before_failure += usize::from(!has_failed);
            if !goes_on {
                return false;
            }
        }
        self.resumed.clear();
        if let Some(catch) = catch {
            catch.apply(&mut self.run, upcoming, discard);
            self.resumed.extend((1..=RESUMED + 1).filter(|_| catch.is_bare).map(|place| upcoming.peek(place).1.start));
        }
        true
    }

    /// Whether a catch gives up all the tokens since the last one, and so finds only the rest of that mistake.
    fn is_echo(&self, catch: &Catch, upcoming: &mut dyn Upcoming) -> bool {
        let (terminal, span): (usize, Span) = upcoming.peek(0);
        terminal != INVALID && self.resumed.iter().take(catch.dropped + 1).any(|&start| start == span.start)
    }

    fn mend(&mut self, report: &mut Report, upcoming: &mut dyn Upcoming) -> bool {
        self.fund += STEPS_PER_ERROR;
        if self.means == Means::All {
            let spent: usize;
            (report.repair, spent) = repair::repair(&self.run, upcoming, self.fund.min(STEPS_PER_REPAIR));
            self.fund = self.fund.saturating_sub(spent);
        }
        report.repair.is_some() || panic::resynchronise(&self.run, upcoming)
    }
}
