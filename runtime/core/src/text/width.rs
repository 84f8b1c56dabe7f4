//! How many columns of a terminal a line takes, which says where the caret goes under it.

use unicode_width::UnicodeWidthStr;

use super::characters::is_invisible;

pub type Width = fn(&str) -> usize;

/// By Unicode's tables, which add 11 KiB to a program. It is not the sum of the characters' widths, since several can
/// join into one emoji.
pub fn exact_width(line: &str) -> usize {
    line.width()
}

/// With no tables. It knows accents and the main blocks of wide characters, and counts anything else as one column.
pub fn rough_width(line: &str) -> usize {
    let width = |character: char| match character {
        _ if is_invisible(character) => 0,
        // Chinese, Japanese and Korean, and the full-width forms of other characters.
        '\u{2E80}'..='\u{A4CF}' | '\u{AC00}'..='\u{D7A3}' | '\u{F900}'..='\u{FAFF}' | '\u{FF01}'..='\u{FF60}' => 2,
        // Emoji, and the rarer ideographs.
        '\u{1F300}'..='\u{1FAFF}' | '\u{20000}'..='\u{3FFFF}' => 2,
        _ => 1,
    };
    line.chars().map(width).sum()
}
