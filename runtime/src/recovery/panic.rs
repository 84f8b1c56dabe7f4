//! Panic mode, after Röhrich ("Methods for the automatic construction of error correcting parsers").
//!
//! Input is skipped up to a token that fits somewhere along the escape route, which is to say one that can follow or
//! begin an open construct. The stack is unwound to that point by inserting the route's tokens, so that every listener
//! still hears a whole parse.

use alloc::vec::Vec;

use super::{Escape, RESUMED};
use crate::Span;
use crate::engine::{Fork, Halt, Probe};
use crate::run::Run;
use crate::terminal::{END, INVALID};
use crate::tokens::Upcoming;

/// How far along the route a token other than the end of input is looked for.
const NEAR_POINTS: usize = 48;
/// How many tokens are parsed to choose among the points at which a token fits.
const LOOKAHEAD: usize = 200;
/// After this many steps, a token that fits is taken without a look at those after it.
const CAREFUL_STEPS: usize = 500_000;

/// Edits the queue so that parsing can go on, or says that it cannot.
pub(super) fn resynchronise(run: &Run<'_>, upcoming: &mut dyn Upcoming) -> bool {
    let mut escape: Escape<'_> = Escape::new(run.tables, &run.stack);
    let (mut route, mut points): (Vec<usize>, Vec<Fork>) = (Vec::new(), alloc::vec![Fork::of(&run.stack)]);
    for (terminal, fork) in escape.by_ref().take(NEAR_POINTS) {
        route.push(terminal);
        points.push(fork);
    }

    let mut probe: Probe<'_> = Probe::new(&run.tables.engine, &run.stack);
    // For each terminal that has been met, the points at which it fits.
    let mut anchors: Vec<Option<Vec<usize>>> = alloc::vec![None; run.tables.terminals.len()];
    loop {
        let terminal: usize = upcoming.peek(0).0;
        if terminal == END {
            route.extend(escape.by_ref().map(|(terminal, _)| terminal));
            if !escape.has_arrived() {
                return false;
            }
            break;
        }
        let fits: &[usize] = anchors[terminal].get_or_insert_with(|| {
            (0..points.len()).filter(|&it| probe.after(&points[it], terminal).is_some()).collect()
        });
        let raced = fits.iter().rev().map(|&point| (reach(&mut probe, &points[point], upcoming), point));
        if let Some((RESUMED.., point)) = raced.max_by_key(|&(reach, _)| reach) {
            route.truncate(point);
            break;
        }
        upcoming.remove(0);
    }
    for &terminal in route.iter().rev() {
        upcoming.insert(0, terminal, Span::empty_at(run.previous.1.end));
    }
    true
}

/// How many tokens can be taken from a point.
fn reach(probe: &mut Probe<'_>, from: &Fork, upcoming: &mut dyn Upcoming) -> usize {
    let mut fork: Fork = from.clone();
    for place in 0..LOOKAHEAD {
        let terminal: usize = upcoming.peek(place).0;
        if terminal == INVALID || probe.steps > CAREFUL_STEPS {
            return place.max(RESUMED);
        }
        match probe.feed(&mut fork, terminal, &mut ()) {
            Ok(()) => {}
            Err(Halt::Rejected) => return place,
            Err(_) => break,
        }
    }
    LOOKAHEAD
}
