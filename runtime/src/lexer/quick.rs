//! The fast path of lexing, on which the automaton's states are code.

use core::marker::PhantomData;

use super::Scanner;
use crate::Span;
use crate::input::Text;
use crate::tables::Cells;
use crate::tokens::{Fault, Source, Token};

/// A one in each byte of a word.
const EACH: u64 = u64::MAX / 0xFF;

/// What a quick scan finds after any skips.
pub enum Quick {
    Token(usize, Span),
    /// The scanner must take over at this offset.
    Defer(usize),
}

/// The common paths of a grammar's automaton, as the macro writes them.
pub trait QuickScan {
    fn scan(bytes: &[u8], at: usize, mode: usize) -> Quick;
}

/// Has no destructor, and lends none of its fields, so that they can live in registers.
pub(crate) struct QuickSource<'a, 's, Q> {
    /// The text, or nothing while quick scans could take quadratic time: they then defer at once.
    window: &'a [u8],
    at: usize,
    mode: usize,
    bytes: &'a [u8],
    scanner: &'s mut Scanner<'a>,
    quick: PhantomData<Q>,
}

impl<'a, 's, Q> QuickSource<'a, 's, Q> {
    #[inline(always)]
    pub fn new(scanner: &'s mut Scanner<'a>, text: Text<'a>) -> Self {
        Self { window: text.bytes(), at: scanner.at, mode: 0, bytes: text.bytes(), scanner, quick: PhantomData }
    }
}

impl<Q: QuickScan> Source for QuickSource<'_, '_, Q> {
    type Payload = ();

    #[inline(always)]
    fn next(&mut self) -> Token<()> {
        match Q::scan(self.window, self.at, self.mode) {
            Quick::Token(terminal, span) => {
                self.at = span.end;
                Token { terminal, span, payload: Some(()) }
            }
            Quick::Defer(at) => {
                self.at = at;
                self.next_compactly()
            }
        }
    }

    #[inline(always)]
    fn next_compactly(&mut self) -> Token<()> {
        let Token { terminal, span, .. } = deferred(self.scanner, self.at);
        self.window = if self.scanner.matcher.is_clear() { self.bytes } else { &[] };
        (self.at, self.mode) = (span.end, self.scanner.mode());
        Token { terminal, span, payload: Some(()) }
    }

    fn fault(&self, start: usize) -> Option<&Fault> {
        self.scanner.fault(start)
    }
}

#[cold]
fn deferred(scanner: &mut Scanner<'_>, at: usize) -> Token<()> {
    scanner.at = at;
    scanner.next()
}

#[inline]
pub fn byte(bytes: &[u8], at: usize) -> Option<u8> {
    if at < bytes.len() { Some(bytes[at]) } else { None }
}

/// The cell of the next byte, in a table that has one for each.
#[inline]
pub fn first(cells: Cells, bytes: &[u8], at: usize) -> Option<u16> {
    if at < bytes.len() { Some(cells.get(bytes[at] as usize) as u16) } else { None }
}

/// Passes over the bytes of a set, eight at a time.
///
/// `edges` are the ASCII codes at which membership changes, counting up from outside the set. `high` says whether the
/// bytes beyond ASCII are members.
#[inline]
pub fn run<const N: usize>(bytes: &[u8], mut at: usize, edges: &[u8; N], high: bool) -> usize {
    while let Some(word) = word(bytes, at) {
        let others: u64 = others(word, edges, high);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    bytes.len().min(at + others(last_word(bytes, at), edges, high).trailing_zeros() as usize / 8)
}

/// The top bit of each byte that is not in the set. Adding `0x80 - edge` to seven bits sets the eighth just if they are at
/// least `edge`.
#[inline]
fn others<const N: usize>(word: u64, edges: &[u8; N], high: bool) -> u64 {
    let (mut members, mut edge): (u64, usize) = (0, 0);
    while edge < N {
        members ^= (word & (0x7F * EACH)) + (0x80 - edges[edge] as u64) * EACH;
        edge += 1;
    }
    !(if high { members | word } else { members & !word }) & (0x80 * EACH)
}

/// Passes over spaces, and may stop early within a word of the end.
#[inline]
pub fn spaces(bytes: &[u8], mut at: usize) -> usize {
    if byte(bytes, at) == Some(b' ') {
        while let Some(word) = word(bytes, at) {
            let others: u64 = word ^ (b' ' as u64 * EACH);
            if others != 0 {
                return at + others.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
    }
    at
}

/// The fewer than eight bytes that are left.
#[cold]
fn last_word(bytes: &[u8], at: usize) -> u64 {
    bytes[at..].iter().rev().fold(0, |word, &byte| word << 8 | byte as u64)
}

#[inline]
fn word(bytes: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(at..at + 8)?.first_chunk()?))
}
