//! Tokens that the parser can take, but which may be the cause of an error that shows a few tokens later.
//!
//! A parse cannot go back, since no action may run twice. So a few cheap tests pick out the tokens that are often
//! misread, and before it takes one of those, the text after it is tried on a fork.

use gramlet_core::lexer::{Lexer, Next, Unfinished};
use gramlet_core::parse::Parse;
use gramlet_core::text::{is_line_break, is_quote};
use gramlet_core::token::Token;
use gramlet_tables::{Shape, Tables};

use crate::race::race;
use crate::spelling::{FAR, SpellChecker};

/// Within how many tokens an error must show, to be laid to a string.
const NEAR: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Suspect {
    /// A name, where this keyword would get past the error.
    Misspelt { keyword: usize },
    /// A string that may have run on to the opening quote of the next one.
    Overrun,
    /// The beginning of a longer token or a comment, which the text never finishes.
    Unfinished(Unfinished),
}

/// Looks ahead of a token that a parse is about to take. `unfinished` is what reading it has shown.
pub(super) fn examine(
    parse: &mut Parse<'_>,
    lexer: &mut dyn Lexer,
    next: Next,
    unfinished: Option<Unfinished>,
    spelling: &mut SpellChecker,
) -> Option<Suspect> {
    if let Some(unfinished) = unfinished {
        return fails_within(parse, lexer, FAR).then_some(Suspect::Unfinished(unfinished));
    }
    if next.after.at > spelling.cleared && may_have_overrun(parse.task.tables, parse.task.text.bytes(), next.token) {
        return fails_within(parse, lexer, NEAR).then_some(Suspect::Overrun);
    }
    spelling.check(parse, lexer, next).map(|keyword| Suspect::Misspelt { keyword })
}

fn fails_within(parse: &Parse<'_>, lexer: &mut dyn Lexer, tokens: usize) -> bool {
    let (mut machine, mut fork) = parse.fork(lexer);
    !race(&mut machine, &mut fork, tokens).is_clean()
}

/// Whether a token is prose whose last quote looks more like an opening one: `"a, b = "c"`. The quote is the token's last
/// character, or the token after it if the string is a mode.
#[inline(always)]
pub(super) fn may_have_overrun(tables: &Tables, bytes: &[u8], token: Token) -> bool {
    if tables.terminal(token.terminal).shape != Shape::Prose {
        return false;
    }
    let end = token.span.end;
    match bytes.get(end.wrapping_sub(2)..end + 1) {
        Some(&[before, last, after]) if is_quote(last) => looks_like_opener(before, after),
        _ => may_have_overrun_elsewhere(tables, bytes, end),
    }
}

/// The same for prose that does not end in a quote, or that stands at an edge of the text.
#[inline(never)]
fn may_have_overrun_elsewhere(tables: &Tables, bytes: &[u8], end: usize) -> bool {
    let quote = match bytes.get(end) {
        _ if is_quote(bytes[end - 1]) => end - 1,
        Some(&next) if is_quote(next) => end,
        // A string that is a mode may also have run to the end of its line.
        next => return next.is_none_or(|&next| tables.has_modes && is_line_break(next)),
    };
    // An edge of the text is no sign of an opener.
    looks_like_opener(*bytes.get(quote.wrapping_sub(1)).unwrap_or(&b'x'), *bytes.get(quote + 1).unwrap_or(&b' '))
}

/// For a quote between these two bytes. It is asked of every string, so it looks them up and does not branch.
#[inline(always)]
fn looks_like_opener(before: u8, after: u8) -> bool {
    const SIGNS: [[bool; 2]; 256] = {
        let mut signs = [[false; 2]; 256];
        let mut byte = 0;
        while byte < 256 {
            let precedes_opener = matches!(byte as u8, b' ' | b'(' | b'[' | b'{' | b'=' | b',' | b':' | b'\n' | b'\t');
            let follows_closer = matches!(byte as u8, b',' | b':' | b';' | b')' | b']' | b'}' | b'.' | ..=b' ');
            signs[byte] = [precedes_opener, !follows_closer];
            byte += 1;
        }
        signs
    };
    SIGNS[usize::from(before)][0] | SIGNS[usize::from(after)][1]
}
