//! Shows a piece of the input, whatever it holds, without letting it disturb a terminal.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::input::first_char;

/// How many characters of a token a message shows.
const LONGEST: usize = 40;

/// A character, or a byte that is part of none.
pub(super) type Unit = Result<char, u8>;

pub(super) fn units(mut bytes: &[u8]) -> impl Iterator<Item = Unit> {
    core::iter::from_fn(move || take_unit(&mut bytes))
}

#[inline(never)]
fn take_unit(bytes: &mut &[u8]) -> Option<Unit> {
    let unit: Unit = first_char(bytes).ok_or(*bytes.first()?);
    *bytes = &bytes[unit.map_or(1, char::len_utf8)..];
    Some(unit)
}

/// Control characters, and those that reorder or break a line, are written as escapes.
pub(super) fn escape(unit: Unit, out: &mut String) {
    match unit {
        Ok(letter @ ('\0'..'\x20' | '\x7F'..'\u{A0}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')) => {
            _ = write!(out, "{}", letter.escape_default());
        }
        Ok(letter) => out.push(letter),
        Err(byte) => _ = write!(out, "\\x{byte:02X}"),
    }
}

/// Text in backticks, escaped and clipped.
pub(crate) struct Quoted<'a>(pub &'a [u8]);

impl Quoted<'_> {
    /// Without the backticks.
    pub fn bare(&self) -> String {
        let mut shown: String = String::new();
        for (count, unit) in units(self.0).take(LONGEST + 1).enumerate() {
            escape(if count < LONGEST { unit } else { Ok('…') }, &mut shown);
        }
        shown
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown: String = self.bare();
        if shown.contains('`') { write!(out, "`` {shown} ``") } else { write!(out, "`{shown}`") }
    }
}
