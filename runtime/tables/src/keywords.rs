//! Keywords that a name's pattern also matches. They are looked up afterwards, which keeps the automaton small.

use alloc::vec;
use core::ops::Range;

use crate::cells::Cells;

/// How many multipliers are tried for the hash function.
const MULTIPLIERS: u64 = 40;

#[derive(Debug)]
pub struct Keyword {
    /// In lower case under `#[ignore_case]`.
    pub text: &'static str,
    /// Its first eight bytes, which tell most words from it at once.
    pub head: u64,
    pub mode: u16,
    pub terminal: u16,
}

impl Keyword {
    pub fn new(text: &'static str, mode: u16, terminal: u16) -> Self {
        Self { text, head: head(text.as_bytes(), text.len()), mode, terminal }
    }
}

/// An open-addressed hash table, keyed by a word's first eight bytes. It is sparse, so most names meet an empty slot.
#[derive(Debug)]
pub struct Keywords {
    pub words: &'static [Keyword],
    /// One more than an index in `words`, or 0. Their number is a power of two.
    pub slots: Cells,
    pub multiplier: u64,
    pub ignore_case: bool,
}

impl Keywords {
    /// The table under the multiplier that gives the fewest collisions.
    pub fn new(words: &'static [Keyword], ignore_case: bool) -> Self {
        let size = (words.len() * 16).next_power_of_two().min(1 << 13).max((2 * words.len()).next_power_of_two());
        let attempt = |seed: u64| {
            let multiplier = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
            let mut slots = vec![0; size];
            let mut collisions = 0;
            for (index, word) in words.iter().enumerate() {
                let mut slot = hash(word.head, multiplier) % size;
                while slots[slot] != 0 {
                    slot = (slot + 1) % size;
                    collisions += 1;
                }
                slots[slot] = index as u16 + 1;
            }
            (collisions, slots, multiplier)
        };
        let (_, slots, multiplier) = (1..=MULTIPLIERS).map(attempt).min_by_key(|it| it.0).unwrap_or_default();
        Self { words, slots: Cells::leak(&slots), multiplier, ignore_case }
    }

    /// The terminal of the keyword that stands at `word`, or else `name`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], word: Range<usize>, mode: usize, name: usize) -> usize {
        let mut head = head(&bytes[word.start..], word.end - word.start);
        if self.ignore_case {
            head = to_lower_case(head);
        }
        let mut slot = hash(head, self.multiplier);
        loop {
            let Some(index) = self.slots.get(slot & (self.slots.len() - 1)).checked_sub(1) else { return name };
            let keyword = &self.words[index];
            let (text, length) = (keyword.text.as_bytes(), word.end - word.start);
            if (keyword.head, text.len(), keyword.mode as usize) == (head, length, mode)
                && (length <= 8 || self.is_same(text, &bytes[word.clone()]))
            {
                return keyword.terminal as usize;
            }
            slot += 1;
        }
    }

    /// Whether two words are equal, as keywords are compared.
    #[inline(never)]
    pub fn is_same(&self, one: &[u8], other: &[u8]) -> bool {
        let is_same = |(one, other): (&u8, &u8)| one == other || self.ignore_case && one.eq_ignore_ascii_case(other);
        one.len() == other.len() && one.iter().zip(other).all(is_same)
    }
}

#[inline(always)]
fn hash(head: u64, multiplier: u64) -> usize {
    (head.wrapping_mul(multiplier) >> 48) as usize
}

/// As `to_ascii_lowercase` on each of eight bytes.
#[inline(always)]
fn to_lower_case(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xFF;
    // Adding `0x80 - edge` to seven bits sets the eighth just if they are at least `edge`.
    let from = |edge: u8| (word & (0x7F * EACH)) + (0x80 - u64::from(edge)) * EACH;
    let capitals = from(b'A') & !from(b'Z' + 1) & !word & (0x80 * EACH);
    word | capitals >> 2
}

/// Up to eight of the first `length` bytes, little-endian.
#[inline]
fn head(rest: &[u8], length: usize) -> u64 {
    match rest.first_chunk() {
        Some(&word) => u64::from_le_bytes(word) & u64::MAX >> (64 - 8 * length.min(8)),
        None => rest[..length].iter().rev().fold(0, |head, &byte| head << 8 | byte as u64),
    }
}
