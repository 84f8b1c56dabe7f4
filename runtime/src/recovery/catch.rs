//! `error` alternatives, as in yacc: unwind to where `error` may stand, and skip to a token that may follow it.

use alloc::vec::Vec;

use crate::Span;
use crate::engine::{Fork, Halt, Probe, Sink};
use crate::run::Run;
use crate::terminal::{END, ERROR};
use crate::tokens::Upcoming;

/// A plan to turn broken text into one `error` token.
pub(super) struct Catch {
    unwound: Fork,
    /// How many finished symbols are given up, and how many tokens are skipped.
    pub dropped: usize,
    skipped: usize,
    /// Whether the alternative ends in `error`. It then waits for no token of its own, and may resume in the middle of
    /// the mistake.
    pub is_bare: bool,
}

impl Catch {
    /// `None` if no alternative can take the text.
    pub fn plan(run: &Run<'_>, upcoming: &mut dyn Upcoming) -> Option<Self> {
        let mut probe: Probe<'_> = Probe::new(&run.tables.engine, &run.stack);
        let (unwound, dropped): (Fork, usize) = if probe.engine.can_take(&run.stack, ERROR) {
            (Fork::of(&run.stack), 0)
        } else {
            probe.engine.unwind(&run.stack)?
        };
        let (mut caught, mut ending): (Fork, Ending) = (unwound.clone(), Ending::default());
        probe.feed(&mut caught, ERROR, &mut ending).ok()?;

        let (mut refused, mut skipped): (Vec<bool>, usize) = (alloc::vec![false; run.tables.terminals.len()], 0);
        while !refused[END] {
            let terminal: usize = upcoming.peek(skipped).0;
            if !refused[terminal] && probe.after(&caught, terminal).is_some() {
                _ = probe.feed(&mut caught, terminal, &mut ending);
                return Some(Self { unwound, dropped, skipped, is_bare: ending.is_bare });
            }
            (refused[terminal], skipped) = (true, skipped + 1);
        }
        None
    }

    pub fn apply(&self, run: &mut Run<'_>, upcoming: &mut dyn Upcoming, discard: &mut dyn FnMut(usize) -> Span) {
        let mut span: Span =
            Some(discard(self.dropped)).filter(|it| !it.is_empty()).unwrap_or(Span::empty_at(run.previous.1.end));
        for _ in 0..self.skipped {
            let next: Span = upcoming.peek(0).1;
            span = if span.is_empty() { next } else { Span { end: next.end, ..span } };
            upcoming.remove(0);
        }
        self.unwound.apply(&mut run.stack);
        run.brackets.unwind(self.unwound.height());
        upcoming.insert(0, ERROR, span);
    }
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
