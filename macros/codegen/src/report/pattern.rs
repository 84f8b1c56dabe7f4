//! The errors for a pattern that cannot be read, or that a longest-match lexer cannot honour.

use std::ops::Range;

use gramlet_analysis::lexer::{PatternFault, Spelling};

use super::words;
use crate::diagnostic::Diagnostic;

const EXTEND: &str = "let the pattern match the start of the token, and an `#[extend(function)]` find its end";

/// `bytes` tells whether the grammar has `#[bytes]`. `error` puts the token's name before a problem.
pub fn explain(
    spelling: &Spelling,
    bytes: bool,
    fault: &PatternFault,
    error: impl Fn(&str) -> Diagnostic,
) -> Diagnostic {
    let (Spelling::Literal(text) | Spelling::Pattern(text)) = spelling;
    match fault {
        PatternFault::Syntax { reason, at } => error(&format!("has a mistake in its pattern: {reason}"))
            .note(pointer(text, at))
            .help(syntax_help(text, &text[at.clone()], reason, bytes)),
        PatternFault::MatchesEmpty => error("matches the empty text, so the lexer would never move on")
            .help("make it take a character, as `+` does and `*` does not; if it may be absent, put `?` in the rule"),
        PatternFault::MatchesNothing => error("matches no text").help("one of its classes has no character in it"),
        PatternFault::Assertion => {
            let found = assertions(text);
            let noun = if found.len() == 1 { "assertion" } else { "assertions" };
            let names = words::list(found.iter().map(|it| format!("`{it}`")));
            let mut error = error(&format!("has the {noun} {names}, which the lexer cannot honour"))
                .note("a token always starts where the one before it ended, and the longest match wins")
                .help(format!("remove the {noun}"));
            error.helps.extend(found.into_iter().filter_map(meant_character));
            error
        }
        PatternFault::Lazy => error("has a lazy repetition such as `*?`, but the lexer always takes the longest match")
            .help(
                r##"repeat all but the end: `r#""[^"]*""#` for a string, `r"/\*([^*]|\*+[^*/])*\*+/"` for a comment"##,
            )
            .help(format!("or {EXTEND}")),
    }
}

/// `part` is the stretch of the pattern that `reason`, in the `regex` crate's words, is about.
fn syntax_help(pattern: &str, part: &str, reason: &str, bytes: bool) -> String {
    let is_signs = pattern.chars().all(|it| it.is_ascii_punctuation()) && !pattern.contains(['\\', '[']);
    match part {
        _ if reason.contains("look-") => format!("remove it; or {EXTEND}"),
        _ if reason.contains("backreference") => EXTEND.to_owned(),
        _ if reason.contains("Unicode not allowed") && bytes => {
            "`#[bytes]` turns Unicode off; put this part, with any class around it, in `(?u:..)` to match its UTF-8"
                .to_owned()
        }
        _ if reason.contains("Unicode not allowed") => "take this part out of the reach of `(?-u)`".to_owned(),
        _ if reason.contains("invalid UTF-8") => {
            "the text is a `&str`; remove `(?-u)`, or put `#[bytes]` on the header to match any byte".to_owned()
        }
        _ if is_signs => format!("a raw string is a pattern; for this very text, write the literal `{pattern:?}`"),
        r"\<" | r"\>" => format!("for the character itself, write `{}` with no backslash", &part[1..]),
        "(" | ")" | "[" | "{" | "*" | "+" | "?" => format!(r"for the character itself, write `\{part}`"),
        _ => "the syntax is that of the `regex` crate".to_owned(),
    }
}

/// The different assertions in a pattern, as they are written.
fn assertions(pattern: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut open_classes = 0_usize;
    let mut letters = pattern.char_indices();
    while let Some((start, letter)) = letters.next() {
        let (at, last) = if letter == '\\' { letters.next().unwrap_or((start, letter)) } else { (start, letter) };
        match &pattern[start..at + last.len_utf8()] {
            "[" => open_classes += 1,
            "]" => open_classes = open_classes.saturating_sub(1),
            sign @ ("^" | "$" | r"\A" | r"\z" | r"\b" | r"\B" | r"\<" | r"\>")
                if open_classes == 0 && !found.contains(&sign) =>
            {
                found.push(sign);
            }
            _ => {}
        }
    }
    found
}

/// How to write the character that an assertion looks like.
fn meant_character(assertion: &str) -> Option<String> {
    match assertion {
        "^" | "$" => Some(format!(r"or write `\{assertion}` for the character itself")),
        r"\<" | r"\>" => Some(format!(
            "or write `{}` for the character itself: `{assertion}` is the edge of a word",
            &assertion[1..]
        )),
        _ => None,
    }
}

/// The line of a pattern that holds a mistake, with carets under it.
fn pointer(pattern: &str, at: &Range<usize>) -> String {
    let start = pattern[..at.start].rfind('\n').map_or(0, |end| end + 1);
    let line = pattern[start..].lines().next().unwrap_or_default();
    let carets = pattern[at.clone()].lines().next().map_or(1, |part| part.chars().count().max(1));
    format!("{line}\n{}{}", " ".repeat(pattern[start..at.start].chars().count()), "^".repeat(carets))
}
