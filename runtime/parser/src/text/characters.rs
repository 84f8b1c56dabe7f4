//! Characters, words and lines, in bytes that need not be UTF-8.

use unicode_width::UnicodeWidthChar;

use super::input::Text;

/// A character, or a byte that is part of none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Char(char),
    Byte(u8),
}

impl Unit {
    /// The number of bytes.
    pub fn len(self) -> usize {
        match self {
            Self::Char(character) => character.len_utf8(),
            Self::Byte(_) => 1,
        }
    }
}

pub(crate) fn units(mut bytes: &[u8]) -> impl Iterator<Item = Unit> + Clone {
    core::iter::from_fn(move || take_unit(&mut bytes))
}

#[inline(never)]
fn take_unit(bytes: &mut &[u8]) -> Option<Unit> {
    let unit = first_char(bytes).map_or(Unit::Byte(*bytes.first()?), Unit::Char);
    *bytes = &bytes[unit.len()..];
    Some(unit)
}

/// The character that some bytes begin with, if they begin with one.
#[inline(never)]
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Whether a reader would take this for more of the word before it. An accent that stands on its own has no width.
pub(crate) fn continues_word(unit: Unit) -> bool {
    matches!(unit, Unit::Char(it) if it.is_alphabetic() || matches!(it, '0'..='9' | '_') || it.width() == Some(0))
}

pub(crate) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

#[inline(always)]
pub(crate) fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}

pub(crate) struct Line {
    /// From 1.
    pub number: usize,
    pub start: usize,
}

/// The line that an offset is on.
pub(crate) fn line_of(text: Text<'_>, offset: usize) -> Line {
    let bytes = text.bytes();
    let mut line = Line { number: 1, start: text.start() };
    for (at, &byte) in bytes.iter().enumerate().take(offset) {
        if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
            line = Line { number: line.number + 1, start: at + 1 };
        }
    }
    line
}
