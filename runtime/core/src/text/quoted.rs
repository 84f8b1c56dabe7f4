//! Shows a piece of the input, whatever it holds, without letting it disturb a terminal.

use alloc::string::String;
use core::fmt;

use super::characters::{Unit, units};
use super::words::{append, push, write};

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

#[inline(never)]
pub fn escape(unit: Unit, out: &mut String) {
    match unit {
        Unit::Char(character) if !needs_escape(unit) => push(out, character),
        Unit::Char('\n') => append(out, "\\n"),
        Unit::Char('\r') => append(out, "\\r"),
        Unit::Char('\t') => append(out, "\\t"),
        Unit::Char(character) => write(out, format_args!("\\u{{{:x}}}", character as u32)),
        Unit::Byte(byte) => write(out, format_args!("\\x{:02X}", u32::from(byte))),
    }
}

/// Text as a message shows it.
///
/// Between backticks it stands exactly as it was typed. Text that needs an escape is written as a Rust string instead.
/// So a backslash and an `n` are `` `\n` ``, and a line break is `"\n"`.
#[derive(Clone, Copy)]
pub struct Quoted<'a> {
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
        Self { bytes: literal.as_bytes(), longest: usize::MAX }
    }

    /// Whether it is written as a Rust string.
    pub fn is_escaped(self) -> bool {
        units(self.bytes).take(self.longest).any(needs_escape)
    }

    /// Escaped and clipped, with nothing around it.
    pub fn bare(self) -> String {
        let mut shown = String::new();
        self.spell(false, &mut shown);
        shown
    }

    /// Escaped and clipped, between backticks whatever it holds.
    pub fn write_in_backticks(self, out: &mut String) {
        let has_backtick = units(self.bytes).take(self.longest).any(|unit| unit == Unit::Char('`'));
        append(out, if has_backtick { "`` " } else { "`" });
        self.spell(false, out);
        append(out, if has_backtick { " ``" } else { "`" });
    }

    #[inline(never)]
    fn spell(self, is_string: bool, out: &mut String) {
        for (count, unit) in units(self.bytes).enumerate() {
            if count == self.longest {
                return append(out, "…");
            } else if is_string && matches!(unit, Unit::Char('\\' | '"')) {
                append(out, "\\");
            }
            escape(unit, out);
        }
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = String::new();
        if self.is_escaped() {
            append(&mut shown, "\"");
            self.spell(true, &mut shown);
            append(&mut shown, "\"");
        } else {
            self.write_in_backticks(&mut shown);
        }
        out.write_str(&shown)
    }
}
