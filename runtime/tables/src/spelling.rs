//! How near a word is to another, for "did you mean" in the macro and in the runtime.

use alloc::vec::Vec;

/// How many insertions, deletions, replacements and swaps of characters turn one word into the other, letter case
/// aside. `None` if it takes more than `most`.
pub fn distance(one: &str, other: &str, most: usize) -> Option<usize> {
    let (mut one, mut other) = (one.chars(), other.chars());
    // An edit is never needed where the two words agree.
    let (first, second) = loop {
        match (one.clone().next(), other.clone().next()) {
            (Some(ours), Some(theirs)) if is_same(ours, theirs) => {
                one.next();
                other.next();
            }
            (Some(ours), Some(theirs)) => break (ours, theirs),
            // One word has ended, and each character that is left of the other is an edit.
            _ => return Some(one.chain(other).take(most + 1).count()).filter(|&rest| rest <= most),
        }
    };
    // Here they differ, so one of the four edits must be made. Each leaves two shorter words to compare.
    let mut limit = most.checked_sub(1)?;
    let (one, other) = (one.as_str(), other.as_str());
    let (one_rest, other_rest) = (&one[first.len_utf8()..], &other[second.len_utf8()..]);
    let (replaced, inserted, deleted) = ((one_rest, other_rest), (one, other_rest), (one_rest, other));
    let swapped = one_rest.strip_prefix(|it| is_same(it, second)).zip(other_rest.strip_prefix(|it| is_same(it, first)));
    let mut best = None;
    for (one, other) in [replaced, inserted, deleted].into_iter().chain(swapped) {
        if let Some(rest) = distance(one, other, limit) {
            best = Some(rest + 1);
            limit = rest;
        }
    }
    best
}

/// Whether two characters are equal, letter case aside.
#[inline(never)]
fn is_same(one: char, other: char) -> bool {
    one.eq_ignore_ascii_case(&other) || !one.is_ascii() && fold(one) == fold(other)
}

/// A simple case folding of the Latin, Greek, Cyrillic and Armenian letters. The whole of Unicode's would add a large
/// table to every program.
fn fold(letter: char) -> u32 {
    match letter as u32 {
        code @ (0xC0..=0xD6 | 0xD8..=0xDE | 0x391..=0x3AB | 0x410..=0x42F) => code + 0x20,
        code @ (0x100..=0x137 | 0x14A..=0x177 | 0x460..=0x481 | 0x48A..=0x4BF | 0x1E00..=0x1EFF) => code | 1,
        code @ (0x139..=0x148 | 0x179..=0x17E) => code + code % 2,
        code @ 0x388..=0x38A => code + 0x25,
        code @ 0x400..=0x40F => code + 0x50,
        code @ 0x531..=0x556 => code + 0x30,
        0x386 => 0x3AC,
        0x38C => 0x3CC,
        code @ 0x38E..=0x38F => code + 0x3F,
        0x3C2 => 0x3C3,
        code => code,
    }
}

/// Rules out, in a few instructions, nearly all of up to 64 keywords that a word is not within one edit of.
///
/// One edit changes the length by at most one. It also leaves one of the first two letters among the first two, and
/// one of the last two among the last two. Each table has a bit for each keyword that fits in that respect.
#[derive(Debug)]
pub struct Sieve {
    /// By the bit that stands for each.
    pub terminals: &'static [u16],
    pub lengths: [u64; 16],
    pub heads: [u64; 32],
    pub tails: [u64; 32],
}

impl Sieve {
    /// From each keyword's terminal and text.
    pub fn all(keywords: &[(u16, &str)]) -> Vec<Self> {
        keywords.chunks(64).map(Self::new).collect()
    }

    fn new(keywords: &[(u16, &str)]) -> Self {
        let terminals = keywords.iter().map(|keyword| keyword.0).collect::<Vec<u16>>().leak();
        let mut sieve = Self { terminals, lengths: [0; 16], heads: [0; 32], tails: [0; 32] };
        for (index, (_, text)) in keywords.iter().enumerate() {
            let bit = 1 << index;
            // Beyond ASCII, one edit may add or drop several bytes.
            let reach = if text.is_ascii() { 1 } else { 4 };
            for length in text.len().saturating_sub(reach)..=text.len() + reach {
                sieve.lengths[length.min(15)] |= bit;
            }
            for (head, tail) in text.bytes().zip(text.bytes().rev()).take(reach + 1) {
                sieve.heads[slot(head)] |= bit;
                sieve.tails[slot(tail)] |= bit;
            }
        }
        sieve
    }

    /// A bit for each keyword that may be within one edit of a word. A word whose ends are not ASCII rules
    /// out none.
    #[inline(always)]
    pub fn candidates(&self, word: &[u8]) -> u64 {
        let (head, tail) = match *word {
            [] => return 0,
            [only] => ([only, only], [only, only]),
            [first, second, ..] => ([first, second], [word[word.len() - 2], word[word.len() - 1]]),
        };
        if !(head[0] | head[1] | tail[0] | tail[1]).is_ascii() {
            return u64::MAX >> (64 - self.terminals.len());
        }
        self.lengths[word.len().min(15)]
            & (self.heads[slot(head[0])] | self.heads[slot(head[1])])
            & (self.tails[slot(tail[0])] | self.tails[slot(tail[1])])
    }
}

/// The same for both cases of an ASCII letter.
#[inline(always)]
fn slot(letter: u8) -> usize {
    usize::from(letter % 32)
}
