//! Tokens that the parser can take, but which may be the cause of an error that shows a few tokens later.
//!
//! A parse cannot go back, since no action may run twice. So a few cheap tests pick out the tokens that are often
//! misread, and before it takes one of those, the text after it is tried on a fork.

use gramlet_tables::{Shape, Tables};

use crate::core::lexer::{Lexer, Next, Unfinished};
use crate::core::parse::Parse;
use crate::core::token::Token;
use crate::mending::race::race;
use crate::mending::spelling::{FAR, SpellChecker};
use crate::text::{is_line_break, is_quote};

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
    parse: &Parse<'_>,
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
    if tables.terminals[token.terminal].shape != Shape::Prose {
        return false;
    }
    let end = token.span.end;
    let quote = match bytes.get(end) {
        _ if is_quote(bytes[end - 1]) => end - 1,
        Some(&next) if is_quote(next) => end,
        // A string that is a mode may also have run to the end of its line.
        next => return next.is_none_or(|&next| tables.has_modes && is_line_break(next)),
    };
    let precedes_opener = |byte: &u8| matches!(byte, b' ' | b'(' | b'[' | b'{' | b'=' | b',' | b':' | b'\n' | b'\t');
    let follows_closer = |byte: &u8| matches!(byte, b',' | b':' | b';' | b')' | b']' | b'}' | b'.' | ..=b' ');
    bytes.get(quote.wrapping_sub(1)).is_some_and(precedes_opener) || !bytes.get(quote + 1).is_none_or(follows_closer)
}
