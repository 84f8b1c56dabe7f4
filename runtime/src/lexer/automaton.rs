//! Walks the lexer's deterministic automaton.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_tables::Lexer;

use crate::text::first_char;

/// A state of the automaton, and the offset at which it was reached.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub state: usize,
    pub at: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Automaton(pub &'static Lexer);

impl Automaton {
    /// Takes the character at a point, which is not the end of the text.
    #[inline]
    pub fn step(self, bytes: &[u8], from: Point) -> Point {
        let (class, length) = match usize::from(bytes[from.at]) {
            narrow if narrow < self.0.narrow.len() => (self.0.narrow.get(narrow), 1),
            _ => {
                let character = first_char(&bytes[from.at..]).unwrap_or(char::REPLACEMENT_CHARACTER);
                (self.0.wide_class(character), character.len_utf8())
            }
        };
        Point { state: self.0.moves.get(from.state, class), at: from.at + length }
    }

    /// Where an ASCII character leads.
    pub fn after(self, state: usize, ascii: u8) -> usize {
        self.0.moves.get(state, self.0.narrow.get(ascii.into()))
    }

    /// The terminal that all of a text is lexed as in a mode, if it is one token with no `#[extend]`.
    pub fn terminal_of(self, bytes: &[u8], mode: usize) -> Option<usize> {
        let mut point = Point { state: Lexer::start(mode), at: 0 };
        while point.at < bytes.len() {
            point = self.step(bytes, point);
        }
        let lexeme = &self.0.lexemes[self.0.matched(point.state)?];
        lexeme.terminal.filter(|_| lexeme.extend.is_none()).map(usize::from)
    }

    /// The lexemes that match after one or more further characters, those that need the fewest first.
    pub fn completions(self, state: usize) -> Vec<usize> {
        let mut seen = vec![false; self.0.states()];
        let mut queue = vec![state];
        let mut lexemes = Vec::new();
        let mut done = 0;
        while let Some(&from) = queue.get(done) {
            for class in 0..self.0.moves.width {
                let next = self.0.moves.get(from, class);
                if !core::mem::replace(&mut seen[next], true) {
                    queue.push(next);
                    for lexeme in self.0.candidates(next) {
                        lexemes.extend(Some(lexeme).filter(|lexeme| !lexemes.contains(lexeme)));
                    }
                }
            }
            done += 1;
        }
        lexemes
    }
}
