//! The place of an error: its line and column, and a copy of the source around it.

use alloc::string::String;
use core::fmt;

use unicode_width::UnicodeWidthChar;

use super::quoted::{escape, units};
use crate::input::{Text, is_line_break};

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
        let (left, right): (&[u8], &[u8]) = (first_line(&earlier[line_start..]), first_line(later));
        let width: usize = units(left).count();

        let mut shown: [String; 2] = [String::new(), String::new()];
        for (column, unit) in units(left).chain(units(right)).enumerate().take(width + REACH + 1) {
            let side: &mut String = &mut shown[usize::from(column >= width)];
            match unit {
                _ if column + REACH + 1 < width => {}
                _ if column + REACH + 1 == width || column == width + REACH => side.push('…'),
                Ok('\t') => side.push_str("    "),
                _ => escape(unit, side),
            }
        }
        let [before, after] = shown;
        Self { line, column: width + 1, before, after }
    }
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

fn first_line(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| is_line_break(byte)).next().unwrap_or(bytes)
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width: usize = self.before.chars().filter_map(UnicodeWidthChar::width).sum();
        write!(out, "{}{}\n{:width$}^", self.before, self.after, "")
    }
}
