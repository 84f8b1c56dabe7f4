//! The reasons for which a lexicon gets no lexer.

use std::ops::Range;

use super::lexicon::Lexeme;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Pattern(Lexeme, PatternFault),
    /// A mistake in the `pattern` declaration of this number.
    Part(usize, PatternFault),
    /// This lexeme adds the most to an automaton that is past one of the limits.
    TooLarge(Lexeme),
    /// Every text that `loser` matches goes to another lexeme; `text` goes to `winner`.
    NeverWins {
        loser: Lexeme,
        winner: Lexeme,
        text: String,
    },
    /// The same, where `loser` looks ahead, and `winner` takes what it looks at. `text` includes that.
    AlwaysShorter {
        loser: Lexeme,
        winner: Lexeme,
        text: String,
    },
}

#[derive(Debug, PartialEq, Eq)]
pub enum PatternFault {
    /// The `regex` crate's words, and the bytes of the pattern that they are about.
    Syntax {
        reason: String,
        at: Range<usize>,
    },
    MatchesEmpty,
    MatchesNothing,
    /// Its assertions hold on no text that it matches, or only on the empty one.
    NeverHolds,
    /// `(?&NAME)`, with the bytes of a name that nothing has.
    UnknownPart {
        at: Range<usize>,
    },
    /// Each of these names uses the next, and the last uses the first.
    Cycle(Vec<String>),
    /// Past the limit on groups or parts within one another.
    TooDeep,
    /// More of the token can follow this look-ahead.
    EarlyLookAhead(Assertion),
    UnboundedLookAhead,
    /// Bounded, but past the limit.
    LongLookAhead,
    /// `^` or `\A` anywhere but at the start.
    LateAnchor,
    /// `(?<=` or `(?<!`.
    LookBehind {
        at: Range<usize>,
    },
    /// `\<`, `\>`, `\b{start}` and their like.
    WordEdge,
    /// `(?u:\b)` under `#[bytes]`, which would have to look back over several bytes.
    UnicodeBoundary,
}

/// The kinds of look-ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    /// `(?=..)` or `(?!..)`.
    Group,
    /// `\b`.
    Boundary,
    /// `\B`.
    NoBoundary,
    /// `$` or `\z`.
    End,
}
