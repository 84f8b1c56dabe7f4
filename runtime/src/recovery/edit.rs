//! The edits that a repair is made of: how likely each is, and how it is carried out.

use alloc::vec::Vec;

use gramlet_tables::{Bracket, FIRST_OWN, Shape, TerminalInfo};

use crate::driver::{Parse, Step};
use crate::engine::{Overlay, Probe};
use crate::error::{Edit, Repair, Terminal};
use crate::lexer::Token;
use crate::text::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Change {
    Insert {
        terminal: usize,
        at: usize,
    },
    /// One token, or a run of invalid ones.
    Delete {
        terminal: usize,
        span: Span,
        count: usize,
    },
    /// Ends the next token early. What is left of it is kept as this terminal, or else deleted.
    Cut {
        span: Span,
        kept: Option<usize>,
    },
}

// A weight says how unlikely a mistake is. Every edit weighs at least `EDIT`, so fewer edits mostly come first. Beyond
// that, people forget and double punctuation far more often than words, and a repair should keep all the words that it
// can: `[1 2` lacks a `,` and a `]`, which together weigh less than a `]` in place of the `2`.

pub(super) const EDIT: usize = 10;
/// Supposing a second mistake, a few tokens after the first. It costs nothing to suppose that the text is cut off.
pub(super) const ANOTHER_MISTAKE: usize = 9;
/// What is taken off for a second mistake that repeats the first, and for a word in the place of another token.
pub(super) const HABIT: usize = 6;
pub(super) const REPLACEMENT: usize = 3;
/// Replacing a word with a keyword that is spelt nearly alike.
pub(super) const MISSPELLING: usize = 7;
/// Deleting all of a line, on top of the weights of its tokens.
pub(super) const WHOLE_LINE: usize = 20;

pub(super) fn insertion_weight(info: &TerminalInfo) -> usize {
    EDIT + match info.shape {
        _ if !info.insertable => 9,
        Shape::Sign if matches!(info.literal, Some("," | ";")) || matches!(info.bracket, Bracket::Closes(_)) => 0,
        Shape::Sign => 1,
        Shape::Layout => 2,
        Shape::Keyword => 4,
        Shape::Name | Shape::Prose | Shape::Other => 3,
    }
}

pub(super) fn deletion_weight(info: &TerminalInfo) -> usize {
    EDIT + if matches!(info.shape, Shape::Sign | Shape::Layout) { 2 } else { 8 }
}

/// A repair that has been chosen.
pub(super) struct Plan {
    pub changes: Vec<Change>,
    /// The terminal that the parse resumes with.
    pub next: usize,
    /// The position up to which it parses.
    pub reach: usize,
}

impl Plan {
    /// Hands the parse its steps, and says what they do to the text. `None` if that is nothing.
    pub fn enact(&self, parse: &mut Parse<'_>) -> Option<Repair> {
        let guesses = self.guesses(parse);
        let terminal = |terminal: usize| Terminal(&parse.tables.terminals[terminal]);
        let mut edits = Vec::new();
        let mut guesses = guesses.into_iter();
        for &change in &self.changes {
            let step = match change {
                Change::Insert { terminal: inserted, at } => {
                    let span = Span::empty_at(at);
                    edits.push(Edit::insertion(terminal(inserted), span));
                    Step::Insert { token: Token { terminal: inserted, span }, is_guess: guesses.next() == Some(true) }
                }
                Change::Delete { terminal: deleted, span, count } => {
                    // The end of the text in an open mode is an invalid token with nothing to show for it.
                    if deleted >= FIRST_OWN || !span.is_empty() {
                        edits.push(Edit::deletion(terminal(deleted), parse.text, span));
                    }
                    Step::Delete { count }
                }
                Change::Cut { span, kept } => {
                    edits.extend(
                        kept.is_none().then(|| Edit::deletion(terminal(gramlet_tables::INVALID), parse.text, span)),
                    );
                    Step::Cut { end: span.end, terminal: kept }
                }
            };
            parse.script.push_back(step);
        }
        (!edits.is_empty()).then_some(Repair(edits))
    }

    /// For each insertion, whether it is a guess: it has a text that nobody typed, it changes how the text around it is
    /// read, or another token would have done.
    fn guesses(&self, parse: &Parse<'_>) -> Vec<bool> {
        let fed = |change: &Change| match *change {
            Change::Insert { terminal, .. } => Some((terminal, true)),
            Change::Cut { kept, .. } => Some((kept?, false)),
            Change::Delete { .. } => None,
        };
        let fed: Vec<(usize, bool)> = self.changes.iter().filter_map(fed).chain([(self.next, false)]).collect();
        let (mut probe, mut stack) = parse.probe();
        let mut guesses = Vec::new();
        for pair in fed.windows(2) {
            let [(terminal, is_inserted), (next, _)] = [pair[0], pair[1]];
            let mut others = (FIRST_OWN..parse.tables.terminals.len()).filter(|&other| other != terminal);
            if is_inserted {
                let info = &parse.tables.terminals[terminal];
                guesses.push(
                    info.literal.is_none() && info.shape != Shape::Layout
                        || !info.change.is_none()
                        || others.any(|other| fits(&mut probe, &stack, other, next)),
                );
            }
            _ = probe.feed(&mut stack, terminal, &mut ());
        }
        guesses
    }
}

fn fits(probe: &mut Probe<'_>, stack: &Overlay, terminal: usize, next: usize) -> bool {
    probe.after(stack, terminal).is_some_and(|after| probe.can_take(&after, next))
}
