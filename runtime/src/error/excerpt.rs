//! The place of an error: its line and column, and a copy of the source around it.

use alloc::string::String;
use core::fmt;

use unicode_width::UnicodeWidthChar;

use super::quoted::{Unit, escape, units};
use crate::input::Text;

/// How many characters are kept on each side of the place.
const REACH: usize = 60;

#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    pub line: usize,
    pub column: usize,
    before: String,
    after: String,
}

impl Excerpt {
    pub fn new(text: Text<'_>, offset: usize) -> Self {
        let (earlier, later): (&[u8], &[u8]) = text.bytes().split_at(offset.clamp(text.start(), text.bytes().len()));
        let (line, line_start): (usize, usize) = line_of(text, offset);
        let left: &[u8] = &earlier[line_start..];
        let left: &[u8] = left.strip_suffix(b"\r").unwrap_or(left);
        let width: usize = left.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum();

        // However long the line, no more of it is decoded than could hold the characters that are shown.
        let near: &[u8] = &left[left.len().saturating_sub(4 * (REACH + 2))..];
        let hidden: usize = units(near).count().saturating_sub(REACH);
        let right = units(later).take_while(|&unit| !matches!(unit, Ok('\n' | '\r')));
        let (mut before, mut after): (String, String) = (String::new(), String::new());
        for (place, unit) in units(near).enumerate().skip(hidden.saturating_sub(1)) {
            show(if place < hidden { Ok('…') } else { unit }, &mut before);
        }
        for (place, unit) in right.enumerate().take(REACH + 1) {
            show(if place == REACH { Ok('…') } else { unit }, &mut after);
        }
        Self { line, column: width + 1, before, after }
    }
}

fn show(unit: Unit, out: &mut String) {
    if unit == Ok('\t') { out.push_str("    ") } else { escape(unit, out) }
}

/// The number of the line that an offset is on, and where that line starts.
pub(super) fn line_of(text: Text<'_>, offset: usize) -> (usize, usize) {
    let (bytes, mut line): (&[u8], (usize, usize)) = (text.bytes(), (1, text.start()));
    for (at, &byte) in bytes.iter().enumerate().take(offset) {
        if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
            line = (line.0 + 1, at + 1);
        }
    }
    line
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width: usize = self.before.chars().filter_map(UnicodeWidthChar::width).sum();
        write!(out, "{}{}\n{:width$}^", self.before, self.after, "")
    }
}
