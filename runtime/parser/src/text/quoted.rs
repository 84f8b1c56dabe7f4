//! Shows a piece of the input, whatever it holds, without letting it disturb a terminal.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Write};

use super::characters::{Unit, units};

/// How many characters of the input a message shows.
const LONGEST: usize = 40;

/// Whether a unit would not show as itself: a control character, one that is invisible, or one that reorders a line.
fn needs_escape(unit: Unit) -> bool {
    match unit {
        Unit::Char('\0'..'\x20' | '\x7F'..'\u{A0}' | '\u{AD}' | '\u{200B}' | '\u{FEFF}') => true,
        Unit::Char(character) => matches!(character, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}'),
        Unit::Byte(_) => true,
    }
}

pub(crate) fn escape(unit: Unit, out: &mut String) {
    match unit {
        Unit::Char(character) if needs_escape(unit) => _ = write!(out, "{}", character.escape_default()),
        Unit::Char(character) => out.push(character),
        Unit::Byte(byte) => _ = write!(out, "\\x{byte:02X}"),
    }
}

/// Text as a message shows it.
///
/// Between backticks it stands exactly as it was typed. Text that needs an escape is written as a Rust string instead.
/// So a backslash and an `n` are `` `\n` ``, and a line break is `"\n"`.
#[derive(Clone, Copy)]
pub(crate) struct Quoted<'a> {
    bytes: &'a [u8],
    longest: usize,
}

impl<'a> Quoted<'a> {
    /// A piece of the input, which is clipped if it is long.
    pub fn clipped(bytes: &'a [u8]) -> Self {
        Self { bytes, longest: LONGEST }
    }

    /// A literal of the grammar.
    pub fn whole(literal: &'a str) -> Self {
        Self { bytes: literal.as_bytes(), longest: usize::MAX - 1 }
    }

    /// Whether it is written as a Rust string.
    pub fn is_escaped(self) -> bool {
        units(self.bytes).take(self.longest).any(needs_escape)
    }

    /// Escaped and clipped, with nothing around it.
    pub fn bare(self) -> String {
        self.spell(false)
    }

    /// Escaped and clipped, between backticks whatever it holds.
    pub fn in_backticks(self) -> String {
        let shown = self.bare();
        if shown.contains('`') { format!("`` {shown} ``") } else { format!("`{shown}`") }
    }

    fn spell(self, is_string: bool) -> String {
        let mut shown = String::new();
        for (count, unit) in units(self.bytes).take(self.longest + 1).enumerate() {
            match unit {
                _ if count == self.longest => shown.push('…'),
                Unit::Char(sign @ ('\\' | '"')) if is_string => shown.extend(['\\', sign]),
                _ => escape(unit, &mut shown),
            }
        }
        shown
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_escaped() { write!(out, "\"{}\"", self.spell(true)) } else { out.write_str(&self.in_backticks()) }
    }
}
