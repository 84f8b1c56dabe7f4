//! Keywords that an identifier pattern also matches. They are looked up afterwards, which keeps the automaton small.

use crate::Span;
use crate::tables::Cells;

#[derive(Debug)]
pub struct Keyword {
    /// In lower case under `#[ignore_case]`.
    pub text: &'static str,
    pub mode: u16,
    pub terminal: u16,
}

/// A sparse open-addressed hash table, keyed by a word's first eight bytes.
#[derive(Debug)]
pub struct Keywords {
    pub words: &'static [Keyword],
    /// One more than a place in `words`, or 0. Their number is a power of two.
    pub slots: Cells,
    pub multiplier: u64,
    pub ignore_case: bool,
}

impl Keywords {
    /// The terminal of the keyword that stands at `span`, or else `name`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], span: Span, mode: usize, name: usize) -> usize {
        let mut head: u64 = head(&bytes[span.start..], span.end - span.start);
        if self.ignore_case {
            head = u64::from_le_bytes(head.to_le_bytes().map(|byte| byte.to_ascii_lowercase()));
        }
        let mut slot: usize = (head.wrapping_mul(self.multiplier) >> 48) as usize;
        loop {
            let Some(place) = self.slots.get(slot & (self.slots.len() - 1)).checked_sub(1) else { return name };
            let keyword: &Keyword = &self.words[place];
            let (text, found): (&[u8], &[u8]) = (keyword.text.as_bytes(), &bytes[span.range()]);
            let same: bool = if self.ignore_case { text.eq_ignore_ascii_case(found) } else { text == found };
            if same && keyword.mode as usize == mode {
                return keyword.terminal as usize;
            }
            slot += 1;
        }
    }
}

/// Up to eight of the first `length` bytes, little-endian.
#[inline]
fn head(rest: &[u8], length: usize) -> u64 {
    match rest.first_chunk() {
        Some(&word) => u64::from_le_bytes(word) & u64::MAX >> (64 - 8 * length.min(8)),
        None => rest[..length].iter().rev().fold(0, |head, &byte| head << 8 | byte as u64),
    }
}
