//! Mends a mistake where it stands, though its error shows some tokens later.
//!
//! The parse has stopped before a suspect token. The error is the one that `parse` would report, and the repair is made
//! here, if that gets farther than any repair at the error itself.

use super::catch::Catch;
use super::edit::Plan;
use super::search::{RESUMED, Search};
use super::{repair, strings};
use crate::driver::{Parse, Reach, Suspect};
use crate::engine::Halt;
use crate::error::Report;
use crate::lexer::Lexer;
use crate::message;

/// How many tokens must parse after a respelling, for it to need no comparison with other repairs.
const CONVINCING: usize = 2_000;

/// The error and its repair, unless the suspect is let off; and the steps that it took to decide.
pub(super) fn plan(
    parse: &Parse<'_>,
    lexer: &mut dyn Lexer,
    suspect: Suspect,
    budget: usize,
) -> (Option<(Report, Plan)>, usize) {
    let mut search = Search::new(parse, lexer);
    let next = search.explorer.peek(&search.root.fork);
    let plan = match suspect {
        Suspect::Misspelt { keyword } => repair::respelling(&mut search, next, keyword, 1).map(|candidate| {
            let reach = search.explorer.race(&mut candidate.fork.clone(), CONVINCING);
            search.plan(&candidate, if reach.meets_garbage { Reach::CLEAN } else { reach.at })
        }),
        Suspect::Overrun => {
            // Otherwise a needless cut would take the credit for mending the real mistake after it.
            search.allows_more_mistakes = false;
            strings::offer_cuts(&mut search, next, next.token.span.end, Some(next.token.terminal));
            strings::offer_empty(&mut search);
            search.best(RESUMED, budget / 4)
        }
        Suspect::Unfinished(unfinished) if unfinished.start == next.token.span.start => {
            repair::to_the_end(&mut search, next, unfinished.terminal, budget)
        }
        Suspect::Unfinished(_) => None,
    };
    let mut steps = search.explorer.probe.steps;
    let Some(plan) = plan else { return (None, steps) };

    let (at_error, halt) = parse.preview(lexer);
    if halt != Halt::Rejected || parse.tables.catches && Catch::plan(&at_error, lexer).is_some() {
        return (None, steps);
    }
    if plan.reach != Reach::CLEAN && !matches!(suspect, Suspect::Unfinished(_)) {
        let (rival, spent) = repair::plan(&at_error, lexer, budget);
        steps += spent;
        // A text that ends in an open string can always be mended there, at the price of all that the string took.
        let swallows = next.token.span.end == parse.text.bytes().len();
        let to_beat = rival.map_or(at_error.position().at, |rival| rival.reach);
        let wins = if let Suspect::Misspelt { .. } = suspect { plan.reach >= to_beat } else { plan.reach > to_beat };
        if !(wins || swallows && plan.reach > 0) {
            return (None, steps);
        }
    }
    (message::report(&at_error, halt, lexer).map(|report| (report, plan)), steps)
}
