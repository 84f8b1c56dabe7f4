//! The kinds of token, as errors and completion name them.

use core::fmt;

use crate::error::Quoted;

/// The end of input.
pub(crate) const END: usize = 0;
/// What `error` in an alternative stands for.
pub(crate) const ERROR: usize = 1;
/// Text that is no token. Every table rejects it.
pub(crate) const INVALID: usize = 2;
/// The first of the grammar's own terminals.
pub(crate) const FIRST_OWN: usize = 3;

/// What a literal does to the nesting of brackets. The byte is the opening bracket of its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bracket {
    Neither,
    Opens(u8),
    Closes(u8),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct TerminalInfo {
    pub name: &'static str,
    pub literal: Option<&'static str>,
    pub label: Option<&'static str>,
    pub bracket: Bracket,
    /// For a keyword, the pattern's terminal that it is taken from. Otherwise 0.
    pub shadows: u16,
    /// Whether a value can be made up for it when it is inserted.
    pub insertable: bool,
    pub nonassoc: bool,
}

impl TerminalInfo {
    /// A literal that reads as a word.
    pub(crate) fn keyword(&self) -> Option<&'static str> {
        self.literal.filter(|literal| literal.as_bytes().first().is_some_and(u8::is_ascii_alphabetic))
    }
}

/// A kind of token. `Display` is for people: a label, a literal in backticks, or a name.
///
/// ```
/// # gramlet::grammar! { grammar Pair; token NUM = r"[0-9]+"; pub rule pair { NUM "," NUM } }
/// let comma = Pair::parse("1").unwrap_err().expected()[0];
/// assert_eq!((comma.name(), comma.literal()), (r#"",""#, Some(",")));
/// assert_eq!(comma.to_string(), "`,`");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal(pub(crate) &'static TerminalInfo);

impl Terminal {
    /// The token as the grammar spells it: `"+"` with its quotes, `NUM`, or `$` for the end of input.
    pub fn name(&self) -> &'static str {
        self.0.name
    }

    /// The text of a literal token.
    pub fn literal(&self) -> Option<&'static str> {
        self.0.literal
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.label, self.0.literal) {
            (None, Some(literal)) => Quoted(literal.as_bytes()).fmt(out),
            (label, _) => out.write_str(label.unwrap_or(self.0.name)),
        }
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0.name)
    }
}
