//! Walks the lexer's deterministic automaton.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_tables::{Lexer, Preceding};

use super::bytes::step_back;
use crate::text::{Text, first_char};

/// A state of the automaton, and the offset at which it was reached.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub state: usize,
    pub at: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Automaton(pub &'static Lexer);

impl Automaton {
    /// Where the scan for a token at an offset begins.
    #[inline]
    pub fn start(self, text: Text<'_>, at: usize, mode: usize) -> Point {
        let bytes = text.bytes();
        let preceding = || match bytes[..at] {
            _ if at <= text.start() => Preceding::Nothing,
            [.., b'\n'] => Preceding::LineBreak,
            [.., b'\r'] if bytes.get(at) != Some(&b'\n') => Preceding::LineBreak,
            _ => Preceding::Class(self.class(bytes, self.before(bytes, at, 1)).0),
        };
        Point { state: self.0.start_after(mode, preceding), at }
    }

    /// The class of the character at an offset, and its length.
    #[inline(always)]
    fn class(self, bytes: &[u8], at: usize) -> (usize, usize) {
        match usize::from(bytes[at]) {
            narrow if narrow < self.0.narrow.len() => (self.0.narrow.get(narrow), 1),
            _ => {
                let character = first_char(&bytes[at..]).unwrap_or(char::REPLACEMENT_CHARACTER);
                (self.0.wide_class(character), character.len_utf8())
            }
        }
    }

    /// Takes the character at a point, which is not the end of the text.
    #[inline]
    pub fn step(self, bytes: &[u8], from: Point) -> Point {
        let (class, length) = self.class(bytes, from.at);
        Point { state: self.0.moves.get(from.state, class), at: from.at + length }
    }

    /// The offset that lies some characters before another.
    #[inline]
    pub fn before(self, bytes: &[u8], at: usize, characters: usize) -> usize {
        if self.0.is_bytes() { at - characters } else { step_back(bytes, at, characters) }
    }

    /// The lexeme that matches at a point, and where it ends: before the point, if the automaton has looked ahead.
    #[inline]
    pub fn found(self, bytes: &[u8], point: Point) -> Option<(usize, usize)> {
        Some((self.0.matched(point.state)?, self.before(bytes, point.at, self.0.back(point.state))))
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
        let state = self.0.at_end(point.state);
        let lexeme = &self.0.lexemes[self.0.matched(state).filter(|_| self.0.back(state) == 0)?];
        lexeme.terminal.filter(|_| lexeme.extend.is_none()).map(usize::from)
    }

    /// The lexemes that match after one or more further characters, those that need the fewest first.
    ///
    /// A look-ahead that holds at the end of the text may hold before more text too. That is the same match, and no new one.
    pub fn completions(self, state: usize) -> Vec<usize> {
        let lexer = self.0;
        let ended = lexer.at_end(state);
        // For each state, whether it has been reached with a new match or none, and whether with the same match.
        let mut seen = vec![[false; 2]; lexer.states()];
        let mut queue = vec![(state, 0)];
        let mut lexemes = Vec::new();
        let mut done = 0;
        while let Some(&(from, read)) = queue.get(done) {
            let is_same = |(lexeme, back): (usize, usize)| {
                lexer.candidates_with_backs(ended).any(|earlier| earlier.0 == lexeme && earlier.1 + read + 1 == back)
            };
            for class in 0..lexer.moves.width {
                let next = lexer.moves.get(from, class);
                let matches = || [next, lexer.at_end(next)].into_iter().flat_map(|it| lexer.candidates_with_backs(it));
                let repeats = lexer.assertions.is_some() && matches().any(is_same);
                if !core::mem::replace(&mut seen[next][usize::from(repeats)], true) {
                    queue.push((next, read + 1));
                    for (lexeme, _) in matches().filter(|&found| !is_same(found)) {
                        lexemes.extend(Some(lexeme).filter(|lexeme| !lexemes.contains(lexeme)));
                    }
                }
            }
            done += 1;
        }
        lexemes
    }

    /// If more text can make a look-ahead fail that holds at the end of this one, the state of the shorter match that is
    /// then left.
    pub fn fallback(self, bytes: &[u8], mut point: Point, last: usize) -> Option<usize> {
        let lexer = self.0;
        let ended = lexer.at_end(last);
        if ended == last || lexer.matched(ended).is_none() || !self.may_fail(last) {
            return None;
        }
        let mut found = None;
        while point.at < bytes.len() {
            point = self.step(bytes, point);
            found = lexer.matched(point.state).map(|_| point.state).or(found);
        }
        found
    }

    /// Whether some text leads from a state to no further match.
    fn may_fail(self, state: usize) -> bool {
        let lexer = self.0;
        let mut seen = vec![false; lexer.states()];
        let mut stack = vec![state];
        while let Some(from) = stack.pop() {
            for next in (0..lexer.moves.width).map(|class| lexer.moves.get(from, class)) {
                if lexer.matched(lexer.at_end(next)).is_none() {
                    return true;
                } else if lexer.matched(next).is_none() && !core::mem::replace(&mut seen[next], true) {
                    stack.push(next);
                }
            }
        }
        false
    }
}
