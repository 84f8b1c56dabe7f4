//! The place of an error: its line and column, and a copy of the source around it.

use alloc::string::String;
use core::fmt;

use crate::text::{Text, Unit, Width, append, escape, line_of, units};

/// How many characters are kept on each side of the place.
const REACH: usize = 60;

#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    pub line: usize,
    pub column: usize,
    /// If the place is the very end of the text: the number of bytes in the last character of its line.
    #[cfg(feature = "miette")]
    pub last_character: Option<usize>,
    /// The source as it is shown, and how wide the part before the place is.
    shown: String,
    indent: usize,
}

impl Excerpt {
    pub fn new(text: Text<'_>, offset: usize, width: Width) -> Self {
        let (earlier, later) = text.split_at(offset.max(text.start()));
        let line = line_of(text, offset);
        let left = earlier.get(line.start..).unwrap_or_default();
        let left = left.strip_suffix(b"\r").unwrap_or(left);

        // However long the line, no more of it is decoded than could hold the characters that are shown.
        let near = &left[left.len().saturating_sub(4 * (REACH + 2))..];
        let hidden = count_units(near).saturating_sub(REACH);
        let mut shown = String::new();
        if hidden > 0 {
            append(&mut shown, "…");
        }
        for (index, unit) in units(near).enumerate() {
            if index >= hidden {
                show(unit, &mut shown);
            }
        }
        let indent = width(&shown);
        for (index, unit) in units(later).enumerate() {
            if matches!(unit, Unit::Char('\n' | '\r')) {
                break;
            } else if index == REACH {
                append(&mut shown, "…");
                break;
            }
            show(unit, &mut shown);
        }
        Self {
            line: line.number,
            column: count_units(left) + 1,
            #[cfg(feature = "miette")]
            last_character: units(near).last().filter(|_| later.is_empty()).map(Unit::len_utf8),
            shown,
            indent,
        }
    }
}

/// As `units(bytes).count()`, but quick on a long line.
#[inline(never)]
fn count_units(bytes: &[u8]) -> usize {
    bytes.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum()
}

fn show(unit: Unit, out: &mut String) {
    if unit == Unit::Char('\t') { append(out, "    ") } else { escape(unit, out) }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}\n{:indent$}^", self.shown, "", indent = self.indent)
    }
}
