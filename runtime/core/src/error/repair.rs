//! What recovery did to the text.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use gramlet_tables::{Shape, TerminalInfo};

use super::terminal::Terminal;
use crate::text::{Quoted, Span, Text};

/// The insertions and deletions after which parsing went on.
///
/// ```
/// # gramlet::grammar! { grammar List; skip r"\s+"; token NUM = r"[0-9]+"; pub rule list { "[" sep<NUM, ","> "]" } }
/// let errors = List::recover("[1 2]").errors;
/// let repair = errors[0].repair().unwrap();
/// assert_eq!(repair.to_string(), "insert `,`");
/// assert_eq!(repair.edits()[0].span().range(), 2..2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair(Vec<Edit>);

impl Repair {
    /// The edits, in the order of the text. There is at least one.
    pub fn edits(&self) -> &[Edit] {
        &self.0
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, edit) in self.0.iter().enumerate() {
            write!(out, "{}{edit}", if index == 0 { "" } else { ", " })?;
        }
        Ok(())
    }
}

/// One token that a [`Repair`] inserts, or one token or stretch of broken text that it deletes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Insert(Terminal),
    /// With the words for what is deleted.
    Delete(String),
}

impl Edit {
    /// The text that is deleted, or the empty span at which a token is inserted.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token that is inserted. `None` for a deletion.
    pub fn inserted(&self) -> Option<Terminal> {
        match self.kind {
            Kind::Insert(terminal) => Some(terminal),
            Kind::Delete(_) => None,
        }
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Insert(terminal) => write!(out, "insert {terminal}"),
            Kind::Delete(words) => write!(out, "delete {words}"),
        }
    }
}

/// `None` if there are no edits.
pub fn of(edits: Vec<Edit>) -> Option<Repair> {
    (!edits.is_empty()).then_some(Repair(edits))
}

pub fn insertion(terminal: &'static TerminalInfo, span: Span) -> Edit {
    Edit { span, kind: Kind::Insert(Terminal(terminal)) }
}

/// A token that has no text, or only a line break, goes by the name of its kind.
pub fn deletion(terminal: &'static TerminalInfo, text: Text<'_>, span: Span) -> Edit {
    let words = match text.part(span) {
        deleted if deleted.is_empty() || terminal.shape == Shape::Layout => Terminal(terminal).to_string(),
        deleted => Quoted::clipped(deleted).to_string(),
    };
    Edit { span, kind: Kind::Delete(words) }
}
