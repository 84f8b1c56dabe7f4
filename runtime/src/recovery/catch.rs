//! `error` alternatives, as in yacc: unwind to where `error` may stand, and skip to a token that may follow it.

use super::RESUMED;
use crate::Span;
use crate::engine::{Fork, Halt, Probe, Sink};
use crate::run::Run;
use crate::terminal::{END, ERROR};
use crate::tokens::Upcoming;

/// Turns the broken text into one `error` token. `None`, with nothing changed, if no alternative can take it.
///
/// An alternative that ends in `error` waits for no token of its own, and so may resume in the middle of the mistake.
/// The result is then the offset before which a further error is the same mistake, and otherwise 0.
pub(super) fn catch(
    run: &mut Run<'_>,
    upcoming: &mut dyn Upcoming,
    discard: &mut dyn FnMut(usize) -> Span,
) -> Option<usize> {
    let mut probe: Probe<'_> = Probe::new(&run.tables.engine, &run.stack);
    let (unwound, dropped): (Fork, usize) = if probe.engine.can_take(&run.stack, ERROR) {
        (Fork::of(&run.stack), 0)
    } else {
        probe.engine.unwind(&run.stack)?
    };
    let (mut caught, mut ending): (Fork, Ending) = (unwound.clone(), Ending::default());
    probe.feed(&mut caught, ERROR, &mut ending).ok()?;

    let mut refused = alloc::vec![false; run.tables.terminals.len()];
    let mut skipped: usize = 0;
    loop {
        let terminal: usize = upcoming.peek(skipped).0;
        if !refused[terminal] && probe.after(&caught, terminal).is_some() {
            _ = probe.feed(&mut caught, terminal, &mut ending);
            break;
        }
        (refused[terminal], skipped) = (true, skipped + 1);
        if terminal == END {
            return None;
        }
    }

    let mut span: Span =
        Some(discard(dropped)).filter(|it| !it.is_empty()).unwrap_or(Span::empty_at(run.previous.1.end));
    for _ in 0..skipped {
        let next: Span = upcoming.peek(0).1;
        span = if span.is_empty() { next } else { Span { end: next.end, ..span } };
        upcoming.remove(0);
    }
    unwound.apply(&mut run.stack);
    run.brackets.unwind(unwound.height());
    upcoming.insert(0, ERROR, span);
    Some(if ending.is_bare { upcoming.peek(RESUMED).1.start + 1 } else { 0 })
}

/// Hears whether a production ends between `error` and the token after it.
#[derive(Default)]
struct Ending {
    shifts: usize,
    is_bare: bool,
}

impl Sink for Ending {
    fn shift(&mut self) -> Result<(), Halt> {
        self.shifts += 1;
        Ok(())
    }

    fn reduce(&mut self, _production: usize) -> Result<(), Halt> {
        self.is_bare |= self.shifts == 1;
        Ok(())
    }
}
