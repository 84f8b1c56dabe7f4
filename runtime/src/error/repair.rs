//! What recovery did to the text.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::Quoted;
use crate::input::Text;
use crate::{Span, Terminal};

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
pub struct Repair(pub(crate) Vec<Edit>);

impl Repair {
    /// The edits, in the order of the text.
    pub fn edits(&self) -> &[Edit] {
        &self.0
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(place, edit)| write!(out, "{}{edit}", if place == 0 { "" } else { ", " }))
    }
}

/// One token that a [`Repair`] inserts or deletes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    /// What is inserted, or else the quoted text that is deleted.
    token: Result<Terminal, String>,
}

impl Edit {
    pub(crate) fn insertion(terminal: Terminal, span: Span) -> Self {
        Self { span, token: Ok(terminal) }
    }

    pub(crate) fn deletion(text: Text<'_>, span: Span) -> Self {
        Self { span, token: Err(Quoted(text.part(span)).to_string()) }
    }

    /// The text that is deleted, or the empty span at which a token is inserted.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token that is inserted. `None` for a deletion.
    pub fn inserted(&self) -> Option<Terminal> {
        self.token.as_ref().ok().copied()
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.token {
            Ok(terminal) => write!(out, "insert {terminal}"),
            Err(quoted) => write!(out, "delete {quoted}"),
        }
    }
}
