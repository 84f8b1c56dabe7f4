//! The errors for tokens from which no lexer can be built.

use std::ops::Range;

use gramlet_analysis::lexer::{Fault, Lexeme, PatternFault, Spelling};
use gramlet_analysis::limits;

use super::words;
use crate::build::Vocabulary;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;

const EXTEND: &str = "let the pattern match the start of the token, and an `#[extend(function)]` find its end";

pub fn lexer(lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>, fault: &Fault) -> Diagnostic {
    let name = |lexeme: Lexeme| match vocabulary.sources[lexeme].terminal {
        Some(terminal) => words::token(&lowered.grammar, terminal),
        None => format!("`skip {}`", source(&vocabulary.lexicon.lexemes[lexeme].spelling)),
    };
    let error = |lexeme: Lexeme, problem: &str| {
        Diagnostic::new(vocabulary.sources[lexeme].span, format!("{} {problem}", name(lexeme)))
    };
    let spelling = |lexeme: Lexeme| &vocabulary.lexicon.lexemes[lexeme].spelling;
    match *fault {
        Fault::Pattern(lexeme, ref fault) => pattern(spelling(lexeme), fault, |problem| error(lexeme, problem)),
        Fault::TooLarge(lexeme) => error(lexeme, "makes the lexer too large")
            .note(format!(
                "a lexer has at most {} states, and a count such as `{{20}}` can multiply them",
                limits::LEXER_STATES
            ))
            .help("match more loosely, with `+` or `*`, and check the text in a conversion"),
        Fault::NeverWins { loser, winner, ref text } => {
            let loser_name = name(loser);
            let winner_name = name(winner);
            let (rule, help) = match (spelling(loser), spelling(winner)) {
                (Spelling::Pattern(_), Spelling::Pattern(_)) if vocabulary.sources[winner].terminal.is_none() => (
                    "the earlier of two patterns wins a tie",
                    format!("take what {loser_name} should match out of the pattern of that `skip`"),
                ),
                (Spelling::Pattern(_), Spelling::Pattern(_)) => (
                    "the earlier of two patterns wins a tie",
                    format!("declare {loser_name} before {winner_name}, or remove it if the two match the same texts"),
                ),
                (Spelling::Pattern(_), Spelling::Literal(_)) => (
                    "a literal wins a tie with a pattern",
                    format!("in the rules, use either {loser_name} or the literals that it matches, not both"),
                ),
                (Spelling::Literal(_), _) => ("the two are the same text", "keep one of the two".to_owned()),
            };
            error(loser, "can never win: every text that it matches goes to another token")
                .note(format!("{text:?} goes to {winner_name}, because {rule}"))
                .help(help)
                .also(vocabulary.sources[winner].span, format!("{winner_name}, which takes that text, is here"))
        }
    }
}

fn source(spelling: &Spelling) -> String {
    match spelling {
        Spelling::Literal(text) => format!("{text:?}"),
        Spelling::Pattern(text) => format!("r\"{text}\""),
    }
}

fn pattern(spelling: &Spelling, fault: &PatternFault, error: impl Fn(&str) -> Diagnostic) -> Diagnostic {
    let (Spelling::Literal(text) | Spelling::Pattern(text)) = spelling;
    match fault {
        PatternFault::Syntax { reason, at } => {
            let help = match &text[at.clone()] {
                part if part.starts_with("(?") && reason.contains("look-") => format!("remove it; or {EXTEND}"),
                _ if reason.contains("backreference") => EXTEND.to_owned(),
                _ if text.chars().all(|it| it.is_ascii_punctuation()) && !text.contains(['\\', '[']) => {
                    format!("a raw string is a pattern; for this very text, write the literal `{text:?}`")
                }
                _ => "the syntax is the `regex` crate's, where `\\` makes a sign stand for itself".to_owned(),
            };
            error(&format!("has a mistake in its pattern: {reason}")).note(pointer(text, at)).help(help)
        }
        PatternFault::MatchesEmpty => error("matches the empty text, so the lexer would never move on")
            .help("make it take a character, as `+` does and `*` does not; if it may be absent, put `?` in the rule"),
        PatternFault::MatchesNothing => error("matches no text").help("one of its classes has no character in it"),
        PatternFault::Assertion => error("has an assertion such as `^`, `$` or `\\b`, which the lexer cannot honour")
            .note("a token always starts where the one before it ended, and the longest match wins")
            .help("remove the assertion, or write `\\^` or `\\$` for the character itself"),
        PatternFault::Lazy => error("has a lazy repetition such as `*?`, but the lexer always takes the longest match")
            .help("repeat all but the end: `\"[^\"]*\"` for a string, `/\\*([^*]|\\*+[^*/])*\\*+/` for a comment")
            .help(format!("or {EXTEND}")),
    }
}

/// The line of a pattern that holds a mistake, with carets under it.
fn pointer(pattern: &str, at: &Range<usize>) -> String {
    let start = pattern[..at.start].rfind('\n').map_or(0, |end| end + 1);
    let line = pattern[start..].lines().next().unwrap_or_default();
    let carets = pattern[at.clone()].lines().next().map_or(1, |part| part.chars().count().max(1));
    format!("{line}\n{}{}", " ".repeat(pattern[start..at.start].chars().count()), "^".repeat(carets))
}
