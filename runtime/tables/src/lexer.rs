//! The lexer's tables: a deterministic automaton over classes of characters.

use crate::cells::{Cells, Lists, Matrix};
use crate::keywords::Keywords;

/// The low bits of a piece of [`Lexer::wide`], which hold its class.
const CLASS_BITS: u32 = 11;

#[derive(Debug)]
pub struct Lexer {
    /// The class of each ASCII character, or under `#[bytes]` of each byte.
    pub narrow: Cells,
    /// The other characters, as runs of one class in rising order. See [`Lexer::piece`].
    pub wide: &'static [u32],
    /// For each state and class, the next state.
    pub moves: Matrix,
    /// For each state, one more than the index in `lexemes` of what matches there, or 0.
    pub matches: Cells,
    /// For each state, the lexemes that lose a tie there, in order. They are kept only if a winner can be left out.
    pub losers: Lists,
    pub lexemes: &'static [Lexeme],
    /// `None` if no pattern has look-ahead or an anchor.
    pub assertions: Option<Assertions>,
    pub keywords: Keywords,
    /// For each mode, whether the text may end in it.
    pub open_ended: &'static [bool],
}

/// How matches depend on the text around them.
#[derive(Debug)]
pub struct Assertions {
    /// For each mode, its start state after each of [`Preceding`]. `None` if that never matters.
    pub starts: Option<Matrix>,
    /// For each state, how many of the characters that led to it were only looked at by its match.
    pub backs: Cells,
    /// The same for each of [`Lexer::losers`].
    pub loser_backs: Lists,
    /// For each state, the one whose match counts if the text ends there.
    pub at_end: Cells,
}

/// What comes before a token.
#[derive(Clone, Copy, Debug)]
pub enum Preceding {
    Nothing,
    /// A whole `\n`, `\r\n` or `\r`.
    LineBreak,
    /// Any other character, of this class.
    Class(usize),
}

impl Preceding {
    /// Its column in [`Assertions::starts`].
    pub const fn column(self) -> usize {
        match self {
            Self::Nothing => 0,
            Self::LineBreak => 1,
            Self::Class(class) => 2 + class,
        }
    }
}

/// A token or a skip, as one mode declares it.
#[derive(Debug)]
pub struct Lexeme {
    /// `None` for a skip.
    pub terminal: Option<u16>,
    /// The name of a skip that has one.
    pub name: Option<&'static str>,
    /// What messages call a skip.
    pub label: Option<&'static str>,
    pub mode: u16,
    pub change: ModeChange,
    /// Whether a keyword can hide among its matches.
    pub host: bool,
    /// The index of its `#[extend]` function. Those are code, and so are listed apart from the tables.
    pub extend: Option<u16>,
}

/// A lexeme that matches in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// Its index in [`Lexer::lexemes`].
    pub lexeme: usize,
    /// How many of the characters that led to the state it has only looked at.
    pub back: usize,
}

/// What `#[pop]` and `#[push]` say. With both, the mode is left before the other is entered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ModeChange {
    pub pop: bool,
    pub push: Option<u16>,
}

impl ModeChange {
    pub const NONE: Self = Self { pop: false, push: None };

    #[inline(always)]
    pub const fn is_none(self) -> bool {
        !self.pop && self.push.is_none()
    }
}

impl Lexer {
    /// The state from which nothing matches.
    pub const DEAD: usize = 0;

    /// The state in which a token of this mode begins, anchors aside.
    #[inline(always)]
    pub const fn start(mode: usize) -> usize {
        1 + mode
    }

    /// The same, with anchors. `preceding` is called only if there are any.
    #[inline]
    pub fn start_after(&self, mode: usize, preceding: impl FnOnce() -> Preceding) -> usize {
        match &self.assertions {
            Some(Assertions { starts: Some(starts), .. }) => starts.get(mode, preceding().column()),
            _ => Self::start(mode),
        }
    }

    /// How many characters before a state its match ends.
    #[inline]
    pub fn back(&self, state: usize) -> usize {
        self.assertions.as_ref().map_or(0, |assertions| assertions.backs.get(state))
    }

    /// The state whose match counts if the text ends in this one.
    #[inline]
    pub fn at_end(&self, state: usize) -> usize {
        self.assertions.as_ref().map_or(state, |assertions| assertions.at_end.get(state))
    }

    /// Whether the alphabet is bytes, and not characters.
    #[inline]
    pub fn is_bytes(&self) -> bool {
        self.wide.is_empty()
    }

    /// An element of [`Lexer::wide`]: the characters from `first` up to the next piece are of this class.
    pub fn piece(first: u32, class: usize) -> u32 {
        first << CLASS_BITS | class as u32
    }

    /// The class of a character that [`Lexer::narrow`] does not cover.
    #[inline]
    pub fn wide_class(&self, character: char) -> usize {
        let after = self.wide.partition_point(|&piece| piece >> CLASS_BITS <= character as u32);
        (self.wide[after - 1] % (1 << CLASS_BITS)) as usize
    }

    /// The index of the lexeme that matches in a state.
    #[inline]
    pub fn matched(&self, state: usize) -> Option<usize> {
        self.matches.get(state).checked_sub(1)
    }

    /// All that may match in a state: the longest first, and those of one length in the order in which they win ties.
    #[inline]
    pub fn candidates(&self, state: usize) -> impl Iterator<Item = Candidate> {
        (0..).map_while(move |rank| self.candidate(state, rank))
    }

    fn candidate(&self, state: usize, rank: usize) -> Option<Candidate> {
        let Some(loser) = rank.checked_sub(1) else {
            return Some(Candidate { lexeme: self.matched(state)?, back: self.back(state) });
        };
        let lexeme = self.losers.get(state).iter().nth(loser)?;
        let back = self.assertions.as_ref().and_then(|assertions| assertions.loser_backs.get(state).iter().nth(loser));
        Some(Candidate { lexeme, back: back.unwrap_or(0) })
    }

    #[inline]
    pub fn states(&self) -> usize {
        self.matches.len()
    }
}
