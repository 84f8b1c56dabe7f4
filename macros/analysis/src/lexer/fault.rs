//! The reasons for which a lexicon gets no lexer.

use super::lexicon::Lexeme;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Pattern(Lexeme, PatternFault),
    /// This lexeme adds the most to an automaton that is past one of the limits.
    TooLarge(Lexeme),
    /// Every text that `loser` matches goes to another lexeme; `text` goes to `winner`.
    NeverWins {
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
        at: std::ops::Range<usize>,
    },
    MatchesEmpty,
    MatchesNothing,
    /// `^`, `$`, `\b` and their like.
    Assertion,
    /// `*?`, `+?` or `??`.
    Lazy,
}
