//! Walks the lexer's deterministic automaton, a character at a time.
//!
//! Only the loop that finds the longest match needs these look-ups inlined. All other callers share one copy of each.

use gramlet_tables::{Lexeme, Lexer, out_of_bounds};

use super::bytes::step_back;
use crate::text::first_char;

/// A state of the automaton, and the offset at which it was reached.
#[derive(Clone, Copy)]
pub struct Point {
    pub state: usize,
    pub at: usize,
}

#[derive(Clone, Copy)]
pub struct Automaton(pub &'static Lexer);

impl Automaton {
    /// The class of the character at an offset, and its length.
    #[inline(always)]
    pub fn class(self, bytes: &[u8], at: usize) -> (usize, usize) {
        let byte = usize::from(bytes[at]);
        if byte < self.0.narrow.len() { (self.0.narrow.get(byte), 1) } else { self.wide_class(&bytes[at..]) }
    }

    #[inline(never)]
    fn wide_class(self, rest: &[u8]) -> (usize, usize) {
        let character = first_char(rest).unwrap_or(char::REPLACEMENT_CHARACTER);
        (self.0.wide_class(character), character.len_utf8())
    }

    /// Takes the character at a point, which is not the end of the text.
    #[inline(never)]
    pub fn step(self, bytes: &[u8], from: Point) -> Point {
        self.step_inline(bytes, from)
    }

    #[inline(always)]
    pub fn step_inline(self, bytes: &[u8], from: Point) -> Point {
        let (class, length) = self.class(bytes, from.at);
        Point { state: self.0.moves.get(from.state, class), at: from.at + length }
    }

    /// Where an ASCII character leads.
    #[inline(never)]
    pub fn after(self, state: usize, ascii: u8) -> usize {
        self.after_class(state, self.0.narrow.get(ascii.into()))
    }

    #[inline(never)]
    pub fn after_class(self, state: usize, class: usize) -> usize {
        self.0.moves.get(state, class)
    }

    #[inline(never)]
    pub fn matches(self, state: usize) -> bool {
        self.0.matched(state).is_some()
    }

    /// As [`Lexer::at_end`].
    #[inline(never)]
    pub fn at_end(self, state: usize) -> usize {
        self.0.at_end(state)
    }

    /// The offset that lies some characters before another.
    #[inline(never)]
    pub fn before(self, bytes: &[u8], at: usize, characters: usize) -> usize {
        if self.0.is_bytes() { at - characters } else { step_back(bytes, at, characters) }
    }

    #[inline(never)]
    pub fn lexeme(self, index: usize) -> &'static Lexeme {
        self.0.lexemes.get(index).unwrap_or_else(|| out_of_bounds())
    }

    /// The lexeme that matches at a point, and where it ends: before the point, if the automaton has looked ahead.
    #[inline(never)]
    pub fn found(self, bytes: &[u8], point: Point) -> Option<(usize, usize)> {
        Some((self.0.matched(point.state)?, self.before(bytes, point.at, self.0.back(point.state))))
    }
}
