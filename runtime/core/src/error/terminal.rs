//! The kinds of token, as errors and completion name them.

use core::fmt;

use gramlet_tables::TerminalInfo;

use crate::text::Quoted;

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
    /// The token as the grammar spells it: `"+"` with its quotes, `NUM`, `~"("`, or `$` for the end of input.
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
        let TerminalInfo { name, literal, label, .. } = *self.0;
        match (label, literal) {
            (Some(label), _) => out.write_str(label),
            (None, Some(literal)) => Quoted::whole(literal).fmt(out),
            (None, None) => out.write_str(name.strip_prefix('~').unwrap_or(name)),
        }
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0.name)
    }
}
