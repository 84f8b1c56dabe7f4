//! The built-in lexer.
//!
//! The [`Scanner`] walks the tables and handles everything. The macro also writes the common paths of the automaton out
//! as code, a [`QuickScan`], which hands over to the scanner whenever it meets anything else.

mod bytes;
mod keywords;
mod longest;
mod quick;
mod scanner;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

pub use bytes::{ByteSet, byte, first, spaces};
pub use keywords::{Keyword, Keywords};
pub(crate) use quick::QuickSource;
pub use quick::{Quick, QuickScan};
pub(crate) use scanner::Scanner;

use crate::input::first_char;
use crate::tables::{Cells, Matrix};

/// The state from which nothing matches. State `1 + mode` starts a mode.
pub(crate) const DEAD: usize = 0;

/// A deterministic automaton over classes of characters.
#[derive(Debug)]
pub struct Lexer {
    /// The class of each ASCII character, or under `#[bytes]` of each byte.
    pub narrow: Cells,
    /// The other characters, in sorted pieces: `first << 11 | class`.
    pub wide: &'static [u32],
    /// For each state and class, the next state.
    pub moves: Matrix,
    /// For each state, one more than the place in `lexemes` of what matches there, or 0.
    pub matches: Cells,
    pub lexemes: &'static [LexemeInfo],
    pub keywords: Keywords,
}

/// A token or a skip, as one mode declares it.
#[derive(Debug)]
pub struct LexemeInfo {
    /// `None` for a skip.
    pub terminal: Option<u16>,
    /// What messages call a skip.
    pub label: Option<&'static str>,
    pub mode: u16,
    pub pop: bool,
    pub push: Option<u16>,
    /// Whether a keyword can hide among its matches.
    pub host: bool,
    pub extend: Option<Extend>,
}

#[derive(Clone, Copy, Debug)]
pub enum Extend {
    Str(fn(&str, &str) -> Result<usize, LexError>),
    Bytes(fn(&[u8], &[u8]) -> Result<usize, LexError>),
}

impl Lexer {
    /// The class of the character that `rest` begins with, and its length. `rest` is not empty.
    #[inline]
    pub(crate) fn class(&self, rest: &[u8]) -> (usize, usize) {
        if (rest[0] as usize) < self.narrow.len() {
            return (self.narrow.get(rest[0] as usize), 1);
        }
        let letter: char = first_char(rest).unwrap_or(char::REPLACEMENT_CHARACTER);
        let after: usize = self.wide.partition_point(|&piece| piece >> 11 <= letter as u32);
        (self.wide[after - 1] as usize & 0x7FF, letter.len_utf8())
    }

    #[inline]
    pub(crate) fn matched(&self, state: usize) -> Option<&'static LexemeInfo> {
        self.matches.get(state).checked_sub(1).map(|place| &self.lexemes[place])
    }

    /// The lexeme that takes the fewest characters to finish from a state.
    pub(crate) fn nearest_match(&self, state: usize) -> Option<&'static LexemeInfo> {
        let mut seen: Vec<bool> = alloc::vec![false; self.matches.len()];
        let mut queue: Vec<usize> = alloc::vec![state];
        let mut done: usize = 0;
        while self.matched(*queue.get(done)?).is_none() {
            for class in 0..self.moves.width {
                let next: usize = self.moves.get(queue[done], class);
                if !core::mem::replace(&mut seen[next], true) {
                    queue.push(next);
                }
            }
            done += 1;
        }
        self.matched(queue[done])
    }
}

/// How an `#[extend]` function fails. The error is reported where its token began.
///
/// ```
/// use gramlet::LexError;
///
/// fn block_comment(_opener: &str, rest: &str) -> Result<usize, LexError> {
///     rest.find("*/").map(|at| at + 2).ok_or_else(|| LexError::unfinished("this comment is never closed"))
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError {
    message: String,
    unfinished: bool,
}

impl LexError {
    /// The text ends before the token does. This becomes an [`UnexpectedEnd`](crate::ErrorKind::UnexpectedEnd).
    pub fn unfinished(message: impl Into<String>) -> Self {
        Self { message: message.into(), unfinished: true }
    }

    /// The token is wrong, whatever follows. This becomes an [`InvalidToken`](crate::ErrorKind::InvalidToken).
    pub fn invalid(message: impl Into<String>) -> Self {
        Self { message: message.into(), unfinished: false }
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl core::error::Error for LexError {}
