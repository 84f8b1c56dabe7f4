//! The edits that a repair is made of: how likely each is, and how it is carried out.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use gramlet_core::engine::{Overlay, Probe};
use gramlet_core::error::{Repair, repair};
use gramlet_core::parse::Parse;
use gramlet_core::question::Ask;
use gramlet_core::text::Span;
use gramlet_core::token::Token;
use gramlet_tables::{Bracket, FIRST_OWN, INVALID, Shape, TerminalInfo};

use super::director::Instruction;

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

impl Change {
    /// The terminal that the parser gets for it, if any.
    fn fed(self) -> Option<usize> {
        match self {
            Self::Insert { terminal, .. } => Some(terminal),
            Self::Delete { .. } => None,
            Self::Cut { kept, .. } => kept,
        }
    }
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
    /// Writes the script that carries it out, and says what that does to the text. `None` if that is nothing.
    pub fn enact(&self, parse: &Parse<'_>, script: &mut VecDeque<Instruction>) -> Option<Repair> {
        let (tables, text) = (parse.task.tables, parse.task.text);
        let info = |terminal: usize| tables.terminal(terminal);
        let (probe, mut stack) = parse.probe();
        let mut edits = Vec::new();
        for (index, &change) in self.changes.iter().enumerate() {
            script.push_back(match change {
                Change::Insert { terminal, at } => {
                    let token = Token::empty(terminal, at);
                    edits.push(repair::insertion(info(terminal), token.span));
                    let next = self.changes[index + 1..].iter().find_map(|it| it.fed()).unwrap_or(self.next);
                    Instruction::Insert { token, is_guess: is_guess(&probe, &stack, terminal, next) }
                }
                Change::Delete { terminal, span, count } => {
                    // The end of the text in an open mode is an invalid token with nothing to show for it.
                    if terminal >= FIRST_OWN || !span.is_empty() {
                        edits.push(repair::deletion(info(terminal), text, span));
                    }
                    Instruction::Delete { count }
                }
                Change::Cut { span, kept } => {
                    if kept.is_none() {
                        edits.push(repair::deletion(info(INVALID), text, span));
                    }
                    Instruction::Cut { end: span.end, terminal: kept }
                }
            });
            if let Some(terminal) = change.fed() {
                _ = probe.feed(&mut stack, terminal, &mut ());
            }
        }
        repair::of(edits)
    }
}

/// Whether an insertion before the terminal `next` is a guess: it has a text that nobody typed, it changes how the text
/// around it is read, or another token would have done.
fn is_guess(probe: &Probe<'_>, stack: &Overlay, terminal: usize, next: usize) -> bool {
    let terminals = probe.base.tables.terminals;
    let info = &terminals[terminal];
    let would_do = |other: usize| probe.after(stack, other).is_some_and(|after| probe.at(&after).takes(next));
    info.literal.is_none() && info.shape != Shape::Layout
        || !info.change.is_none()
        || (FIRST_OWN..terminals.len()).any(|other| other != terminal && would_do(other))
}
