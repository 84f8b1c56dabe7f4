//! The place of an error: its line and column, and a copy of the source around it.

use alloc::string::String;
use core::fmt;

use unicode_width::UnicodeWidthStr;

use super::quoted::{Unit, units};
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
        let bytes: &[u8] = &text.bytes()[text.start()..];
        let (earlier, later): (&[u8], &[u8]) = bytes.split_at(offset.saturating_sub(text.start()).min(bytes.len()));
        let (mut line, mut line_start): (usize, usize) = (1, 0);
        for (at, &byte) in earlier.iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                (line, line_start) = (line + 1, at + 1);
            }
        }
        let (left, right): (&[u8], &[u8]) = (first_line(&earlier[line_start..]), first_line(later));
        let width: usize = units(left).count();

        let (mut before, mut after): (String, String) =
            (String::from(if width > REACH { "…" } else { "" }), String::new());
        units(left).skip(width.saturating_sub(REACH)).for_each(|unit| show(unit, &mut before));
        units(right).take(REACH).for_each(|unit| show(unit, &mut after));
        after.extend(units(right).nth(REACH).map(|_| '…'));
        Self { line, column: width + 1, before, after }
    }
}

fn first_line(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| is_line_break(byte)).next().unwrap_or(bytes)
}

fn show(unit: Unit, out: &mut String) {
    if unit == Ok('\t') { out.push_str("    ") } else { super::quoted::escape(unit, out) }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}\n{}^", self.before, self.after, " ".repeat(self.before.width()))
    }
}
