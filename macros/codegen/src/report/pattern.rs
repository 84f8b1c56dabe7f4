//! The errors for a pattern that cannot be read, or that a longest-match lexer cannot honour.

use std::ops::Range;

use gramlet_analysis::lexer::{Assertion, Lexicon, PatternFault, Spelling};
use gramlet_analysis::limits;

use super::words;
use crate::diagnostic::Diagnostic;

const EXTEND: &str = "let the pattern match the start of the token, and an `#[extend(function)]` find its end";

/// `error` puts the name of the token or part before a problem.
pub fn explain(
    spelling: &Spelling,
    lexicon: &Lexicon,
    fault: &PatternFault,
    error: impl Fn(&str) -> Diagnostic,
) -> Diagnostic {
    let (Spelling::Literal(text) | Spelling::Pattern(text)) = spelling;
    match fault {
        PatternFault::Syntax { reason, at } => error(&format!("has a mistake in its pattern: {reason}"))
            .note(pointer(text, at))
            .help(syntax_help(text, &text[at.clone()], reason, lexicon.bytes)),
        PatternFault::MatchesEmpty if ["*?", "??"].iter().any(|lazy| text.ends_with(lazy)) => {
            error("matches the empty text, so the lexer would never move on")
                .note("a lazy repetition takes as little as it can, and here nothing follows it")
                .help(r"say where it stops, as in `.*?;`, or `.*?(?=;|\z)` to leave the `;` out")
        }
        PatternFault::MatchesEmpty => error("matches the empty text, so the lexer would never move on")
            .help("make it take a character, as `+` does and `*` does not; if it may be absent, put `?` in the rule"),
        PatternFault::MatchesNothing => error("matches no text").help("one of its classes has no character in it"),
        PatternFault::NeverHolds => error("matches no text")
            .note("an empty match does not count")
            .help("its look-ahead or anchor never holds after it has taken a character"),
        PatternFault::UnknownPart { at } => {
            let name = &text[at.clone()];
            let error = error(&format!("uses `(?&{name})`, but there is no pattern or token named `{name}`"));
            let error = error.note(pointer(text, at)).suggest(name, lexicon.names.iter().map(|it| it.0.as_str()));
            if error.helps.is_empty() { error.help(format!("declare `pattern {name} = r\"...\";`")) } else { error }
        }
        PatternFault::Cycle(names) => {
            let uses =
                names.iter().zip(names.iter().cycle().skip(1)).map(|(user, used)| format!("`{user}` uses `{used}`"));
            error("is a part of itself")
                .note(words::list(uses))
                .help("repeat with `*` or `+`; for text that nests, use a rule, a mode or `#[extend(function)]`")
        }
        PatternFault::TooDeep => error("is nested too deeply").note(format!(
            "at most {} named parts, and {} groups and repetitions, can stand within one another",
            limits::PART_DEPTH,
            limits::PATTERN_DEPTH
        )),
        PatternFault::EarlyLookAhead(assertion) => early_look_ahead(*assertion, text, error),
        PatternFault::UnboundedLookAhead => error("has a look-ahead with no bound on its length")
            .note("the lexer reads what it has looked at again, which must not take quadratic time")
            .help(
                r"write a count in place of `*` or `+`, as in `(?=\s{0,16}\()`; or let a rule ask for the next token",
            ),
        PatternFault::LongLookAhead => error(&format!("looks more than {} characters ahead", limits::LOOK_AHEAD))
            .help("lower its counts; or let a rule ask for the next token"),
        PatternFault::LateAnchor => {
            let mut error = error(r"has `^` or `\A` elsewhere than at its start")
                .note("an anchor says where a token may begin")
                .help("move it to the start of the pattern, or of one of its branches");
            error.helps.extend(text.contains('^').then(|| r"or write `\^` for the character itself".to_owned()));
            error
        }
        PatternFault::LookBehind { at } => error("has a look-behind, which the lexer cannot honour")
            .note(pointer(text, at))
            .help("for the start of a line, write `(?m)^`; for a token that can only follow others, use a mode"),
        PatternFault::WordEdge => {
            let signs = ["<", ">"].into_iter().filter(|sign| text.contains(&format!(r"\{sign}")));
            let mut error = error("asks for the start or the end of a word, which the lexer cannot honour");
            error.helps.extend(
                signs.map(|sign| format!(r"write `{sign}` for the character itself: `\{sign}` is the edge of a word")),
            );
            error.helps.push(r"write `\b` where the token must end a word".to_owned());
            error.helps = words::either(error.helps);
            error
        }
        PatternFault::UnicodeBoundary => error(r"has a Unicode `\b` or `\B`, which `#[bytes]` does not offer")
            .help(r"take it out of the reach of `(?u)`, or write `(?!(?u:\w))`"),
    }
}

fn early_look_ahead(assertion: Assertion, pattern: &str, error: impl Fn(&str) -> Diagnostic) -> Diagnostic {
    let (sign, help) = match assertion {
        Assertion::Group => {
            ("a look-ahead", r"move it to the end; to stop before some text, repeat lazily, as in `.*?(?=\{\{|\z)`")
        }
        Assertion::Boundary => {
            (r"`\b`", "remove it: a token starts where the one before it ended, and the longest match wins")
        }
        Assertion::NoBoundary => (r"`\B`", "remove it, or move it to the end"),
        Assertion::End if pattern.contains('$') => ("`$`", r"write `\$` for the character itself"),
        Assertion::End => (r"`$` or `\z`", "remove it, or move it to the end"),
    };
    error(&format!("has {sign} where more of the token can follow"))
        .note("a pattern can look ahead only at its end, or at the end of one of its branches")
        .help(help)
}

/// `part` is the stretch of the pattern that `reason`, in the `regex` crate's words, is about.
fn syntax_help(pattern: &str, part: &str, reason: &str, bytes: bool) -> String {
    let is_signs = pattern.chars().all(|it| it.is_ascii_punctuation()) && !pattern.contains(['\\', '[']);
    match part {
        _ if part.starts_with("(?&") => "a named part is used as `(?&NAME)`".to_owned(),
        _ if pattern.contains("(?P>") && reason.contains("flag") => "a named part is used as `(?&NAME)`".to_owned(),
        _ if reason.contains("expects a valid decimal") => {
            r"a count is written `{2}` or `{2,5}`, a named part `(?&NAME)`, and the character itself `\{`".to_owned()
        }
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

/// The line of a pattern that holds a mistake, with carets under it.
fn pointer(pattern: &str, at: &Range<usize>) -> String {
    let start = pattern[..at.start].rfind('\n').map_or(0, |end| end + 1);
    let line = pattern[start..].lines().next().unwrap_or_default();
    let carets = pattern[at.clone()].lines().next().map_or(1, |part| part.chars().count().max(1));
    format!("{line}\n{}{}", " ".repeat(pattern[start..at.start].chars().count()), "^".repeat(carets))
}
