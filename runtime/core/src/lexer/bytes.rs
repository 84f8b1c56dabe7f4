//! The steps that a quick scan is written in: a byte, or a run of bytes taken a word at a time.

use gramlet_tables::Cells;

/// A one in each byte of a word.
const EACH: u64 = u64::MAX / 0xFF;

#[inline]
pub fn byte(bytes: &[u8], at: usize) -> Option<u8> {
    if at < bytes.len() { Some(bytes[at]) } else { None }
}

/// The cell of the next byte, in a table that has one for each.
#[inline]
pub fn first(cells: Cells, bytes: &[u8], at: usize) -> Option<u16> {
    if at < bytes.len() { Some(cells.get(bytes[at] as usize) as u16) } else { None }
}

/// The offset that lies some characters of UTF-8 before another.
#[inline]
pub fn step_back(bytes: &[u8], mut at: usize, mut characters: usize) -> usize {
    while characters > 0 && at > 0 {
        at -= 1;
        characters -= usize::from(!matches!(bytes[at], 0x80..0xC0));
    }
    at
}

/// A set of bytes that can be tested eight at a time.
///
/// Adding `0x80 - edge` to seven bits sets the eighth just if they are at least `edge`, and a byte is a member if it has
/// passed an odd number of edges.
pub struct ByteSet<const EDGES: usize> {
    addends: [u64; EDGES],
    /// All ones if the bytes beyond ASCII are members.
    high: u64,
}

impl<const EDGES: usize> ByteSet<EDGES> {
    /// `edges` are the ASCII codes at which membership changes, counting up from outside the set.
    pub const fn new(edges: [u8; EDGES], high: bool) -> Self {
        let mut addends = [0; EDGES];
        let mut edge = 0;
        while edge < EDGES {
            addends[edge] = (0x80 - edges[edge] as u64) * EACH;
            edge += 1;
        }
        Self { addends, high: if high { u64::MAX } else { 0 } }
    }

    /// Passes over members. Most runs end within their first word, so only that much is worth inlining.
    #[inline]
    pub fn run(&self, bytes: &[u8], at: usize) -> usize {
        match word(bytes, at).map(|word| self.others(word)) {
            Some(0) => self.long_run(bytes, at + 8),
            Some(others) => at + others.trailing_zeros() as usize / 8,
            None => self.long_run(bytes, at),
        }
    }

    #[inline(never)]
    fn long_run(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(others) = word(bytes, at).map(|word| self.others(word)) {
            if others != 0 {
                return at + others.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
        // Less than a word is left. It is padded with zeros, which may be members, so the answer is clipped.
        let last = match bytes.last_chunk() {
            Some(&word) => u64::from_le_bytes(word).unbounded_shr(8 * (at + 8 - bytes.len()) as u32),
            None => bytes[at..].iter().rev().fold(0, |word, &byte| word << 8 | byte as u64),
        };
        bytes.len().min(at + self.others(last).trailing_zeros() as usize / 8)
    }

    /// The top bit of each byte that is not a member.
    #[inline(always)]
    fn others(&self, word: u64) -> u64 {
        let mut members = 0;
        let mut edge = 0;
        while edge < EDGES {
            members ^= (word & (0x7F * EACH)) + self.addends[edge];
            edge += 1;
        }
        !(members & !word | self.high & word) & (0x80 * EACH)
    }
}

/// Passes over spaces, and may stop early within a word of the end.
#[inline]
pub fn spaces(bytes: &[u8], mut at: usize) -> usize {
    if byte(bytes, at) == Some(b' ') {
        while let Some(word) = word(bytes, at) {
            let others = word ^ (b' ' as u64 * EACH);
            if others != 0 {
                return at + others.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
    }
    at
}

#[inline]
fn word(bytes: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(at..at + 8)?.first_chunk()?))
}
