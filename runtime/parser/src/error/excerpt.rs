//! The place of an error: its line and column, and a copy of the source around it.

use alloc::string::String;
use core::fmt;

use unicode_width::UnicodeWidthStr;

use crate::text::{Text, Unit, escape, line_of, units};

/// How many characters are kept on each side of the place.
const REACH: usize = 60;

#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    pub line: usize,
    pub column: usize,
    /// If the place is the very end of the text: the number of bytes in the last character of its line.
    #[cfg(feature = "miette")]
    pub last_character: Option<usize>,
    before: String,
    after: String,
}

impl Excerpt {
    pub fn new(text: Text<'_>, offset: usize) -> Self {
        let (earlier, later) = text.bytes().split_at(offset.clamp(text.start(), text.bytes().len()));
        let line = line_of(text, offset);
        let left = &earlier[line.start..];
        let left = left.strip_suffix(b"\r").unwrap_or(left);
        let width: usize = left.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum();

        // However long the line, no more of it is decoded than could hold the characters that are shown.
        let near = &left[left.len().saturating_sub(4 * (REACH + 2))..];
        let hidden = units(near).count().saturating_sub(REACH);
        let mut before = String::new();
        for (index, unit) in units(near).enumerate().skip(hidden.saturating_sub(1)) {
            show(if index < hidden { Unit::Char('…') } else { unit }, &mut before);
        }
        let right = units(later).take_while(|&unit| !matches!(unit, Unit::Char('\n' | '\r')));
        let mut after = String::new();
        for (index, unit) in right.enumerate().take(REACH + 1) {
            show(if index == REACH { Unit::Char('…') } else { unit }, &mut after);
        }
        Self {
            line: line.number,
            column: width + 1,
            #[cfg(feature = "miette")]
            last_character: units(near).last().filter(|_| later.is_empty()).map(Unit::len),
            before,
            after,
        }
    }
}

fn show(unit: Unit, out: &mut String) {
    if unit == Unit::Char('\t') { out.push_str("    ") } else { escape(unit, out) }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The width of the whole is not the sum of the characters' widths: several can join into one emoji.
        let width = self.before.width();
        write!(out, "{}{}\n{:width$}^", self.before, self.after, "")
    }
}
