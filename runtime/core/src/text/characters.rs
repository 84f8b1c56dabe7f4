//! Characters, words and lines, in bytes that need not be UTF-8.

use super::input::Text;

/// A character, or a byte that is part of none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Char(char),
    Byte(u8),
}

impl Unit {
    pub fn len_utf8(self) -> usize {
        match self {
            Self::Char(character) => character.len_utf8(),
            Self::Byte(_) => 1,
        }
    }
}

pub fn units(mut bytes: &[u8]) -> impl Iterator<Item = Unit> + Clone {
    core::iter::from_fn(move || take_unit(&mut bytes))
}

#[inline(never)]
fn take_unit(bytes: &mut &[u8]) -> Option<Unit> {
    let unit = first_char(bytes).map_or(Unit::Byte(*bytes.first()?), Unit::Char);
    *bytes = bytes.get(unit.len_utf8()..)?;
    Some(unit)
}

/// The character that some bytes begin with, if they begin with one.
#[inline(never)]
pub fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Whether a reader would take this for more of the word before it.
pub fn continues_word(unit: Unit) -> bool {
    matches!(unit, Unit::Char(it) if it.is_alphabetic() || matches!(it, '0'..='9' | '_') || is_invisible(it))
}

/// Whether a character takes no room of its own, as a combining accent or a zero-width joiner does.
pub(super) fn is_invisible(character: char) -> bool {
    // Rust escapes these when it prints them for debugging, and nearly every program holds its tables for that already.
    // It escapes some others too, which are ruled out first. Only the code points that are not yet assigned slip through.
    match character as u32 {
        // Controls, quotes and odd spaces.
        ..=0xA0 | 0x1680 | 0x2000..=0x200A | 0x2028 | 0x2029 | 0x202F | 0x205F | 0x3000 => false,
        // Signs that span or join other characters, but are drawn.
        0x600..=0x604 | 0x6DD | 0x2D7F | 0xFFF9..=0xFFFB | 0x1_10BD | 0x1_10CD | 0x1_3430..=0x1_343F => false,
        // Private characters, and the planes of emoji and ideographs.
        0xE000..=0xF8FF | 0x1_F000..0xE_0000 | 0xE_1000.. => false,
        // The Devanagari caret is printable, and has no width even so.
        0xA8FA => true,
        _ => character.escape_debug().len() > 1,
    }
}

pub fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

#[inline(always)]
pub fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}

pub struct Line {
    /// From 1.
    pub number: usize,
    pub start: usize,
}

/// The line that an offset is on.
pub fn line_of(text: Text<'_>, offset: usize) -> Line {
    let mut line = Line { number: 1, start: text.start() };
    let (before, _) = text.split_at(offset);
    for (at, &byte) in before.iter().enumerate() {
        // A `\r\n` ends its line at the `\n`.
        if is_line_break(byte) && !text.split_at(at).1.starts_with(b"\r\n") {
            line = Line { number: line.number + 1, start: at + 1 };
        }
    }
    line
}
