//! What the runtime knows of each kind of token.

use crate::lexer::ModeChange;

/// The end of input.
pub const END: usize = 0;
/// What `error` in an alternative stands for.
pub const ERROR: usize = 1;
/// Text that is no token. Every table rejects it.
pub const INVALID: usize = 2;
/// The first of the grammar's own terminals.
pub const FIRST_OWN: usize = 3;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct TerminalInfo {
    /// As the grammar spells it.
    pub name: &'static str,
    pub literal: Option<&'static str>,
    pub label: Option<&'static str>,
    pub bracket: Bracket,
    pub shape: Shape,
    pub change: ModeChange,
    pub layout: Layout,
    /// Whether `change` and `layout` say nothing, so that one test serves for most tokens.
    pub is_inert: bool,
    /// For a keyword, the pattern's terminal that would have matched its text. Otherwise 0.
    pub shadows: u16,
    /// Whether a value can be made up for it when recovery inserts it.
    pub insertable: bool,
    pub nonassoc: bool,
}

impl TerminalInfo {
    /// Its text, if it is a literal that reads as a word.
    #[inline]
    pub fn keyword(&self) -> Option<&'static str> {
        self.literal.filter(|_| self.shape == Shape::Keyword)
    }

    /// Whether it ends a construct: a bracket, a line or a block.
    #[inline]
    pub const fn closes(&self) -> bool {
        matches!(self.bracket, Bracket::Closes(_)) || matches!(self.layout, Layout::Newline | Layout::Dedent)
    }

    /// How many levels it opens that only the parser can close, as blocks are. It is negative if it closes one.
    #[inline]
    pub const fn levels(&self) -> i32 {
        match self.layout {
            Layout::Indent => 1,
            Layout::Dedent => -1,
            _ => 0,
        }
    }
}

/// What a token's texts look like. Hints and recovery go by this to guess at the mistakes that people make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A literal that begins with a letter.
    Keyword,
    /// Any other literal.
    Sign,
    /// A pattern that a misspelt keyword could match.
    Name,
    /// A pattern that can hold words and spaces, as a string can.
    Prose,
    /// `NEWLINE`, `INDENT` or `DEDENT`.
    Layout,
    Other,
}

/// What a token means to `#[indentation]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    Plain,
    /// It is the first or the second of a pair between which line breaks are skipped.
    Opens,
    Closes,
    Newline,
    Indent,
    Dedent,
}

/// What a literal does to the nesting of brackets. The byte is the opening bracket of its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bracket {
    Neither,
    Opens(u8),
    Closes(u8),
}

impl Bracket {
    /// A literal such as `${` or `%}` counts as its bracket, and one such as `[]` as none.
    pub fn of(literal: &str) -> Self {
        for (opener, closer) in [(b'(', b')'), (b'[', b']'), (b'{', b'}')] {
            match [opener, closer].map(|bracket| literal.as_bytes().contains(&bracket)) {
                [true, false] => return Self::Opens(opener),
                [false, true] => return Self::Closes(opener),
                _ => {}
            }
        }
        Self::Neither
    }
}
