//! Mistakes that show late.
//!
//! `whlie (a < b) do` reads well as a call, up to the `do`. By then the actions for `a < b` have run, and none may run
//! twice, so the parse cannot go back as in Burke and Fisher's repair. It looks ahead instead. A few cheap tests pick
//! out the tokens that are often misread. Before it takes one, it tries the text after it on a fork.

use gramlet_tables::spelling::distance;
use gramlet_tables::{Shape, Tables};

use super::fork::{Explorer, Fork};
use super::state::{Doubts, Misspelling, Next, Parse, Suspect};
use crate::lexer::{Lexer, Takes, Token};
use crate::text::{is_line_break, is_quote};

/// Within how many tokens an error must show, to be laid to a word or an unfinished token, and to a string.
const FAR: usize = 64;
const NEAR: usize = 8;

/// Whether a token is worth an [`examination`](Parse::examine). Nearly all are ruled out without a call.
#[inline(always)]
pub(super) fn is_suspect(tables: &'static Tables, bytes: &[u8], token: Token, takes: Takes<'_>) -> bool {
    let shape = tables.terminals[token.terminal].shape;
    if !tables.sieves.is_empty() && shape == Shape::Name {
        let word = &bytes[token.span.range()];
        return tables.sieves.iter().any(|sieve| sieve.candidates(word) != 0) && could_be_keyword(tables, word, takes);
    }
    shape == Shape::Prose && may_have_overrun(tables, bytes, token)
}

#[inline(never)]
fn could_be_keyword(tables: &'static Tables, word: &[u8], takes: Takes<'_>) -> bool {
    sifted(tables, word).any(|keyword| takes(keyword) && edits(tables, word, keyword, 1).is_some())
}

fn sifted(tables: &'static Tables, word: &[u8]) -> impl Iterator<Item = usize> {
    let mut sieves = tables.sieves.iter();
    let (mut terminals, mut bits): (&[u16], u64) = (&[], 0);
    core::iter::from_fn(move || {
        while bits == 0 {
            let sieve = sieves.next()?;
            (terminals, bits) = (sieve.terminals, sieve.candidates(word));
        }
        let keyword = terminals[bits.trailing_zeros() as usize];
        bits &= bits - 1;
        Some(keyword.into())
    })
}

/// How many edits a word is from a keyword, if that is at most `most`, and leaves some of the keyword.
fn edits(tables: &Tables, word: &[u8], keyword: usize, most: usize) -> Option<usize> {
    let keyword = tables.terminals[keyword].keyword().filter(|keyword| keyword.as_bytes() != word)?;
    distance(core::str::from_utf8(word).ok()?, keyword, most).filter(|&edits| edits < keyword.chars().count())
}

/// The keywords that a word may be a misspelling of, each with its number of edits. A long word may have two.
pub(crate) fn near_keywords(tables: &'static Tables, word: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    let most = if crate::text::units(word).nth(5).is_some() { 2 } else { 1 };
    (0..tables.terminals.len()).filter_map(move |keyword| Some((keyword, edits(tables, word, keyword, most)?)))
}

/// Whether the quote at the end of some prose looks more like an opening one: `"a, b = "c"`. The quote is the token's
/// last character, or the token after it if the string is a mode.
#[inline(always)]
fn may_have_overrun(tables: &Tables, bytes: &[u8], token: Token) -> bool {
    let end = token.span.end;
    let quote = match bytes.get(end) {
        _ if is_quote(bytes[end - 1]) => end - 1,
        Some(&next) if is_quote(next) => end,
        // A string that is a mode may also have run to the end of its line.
        next => return next.is_none_or(|&next| tables.has_modes && is_line_break(next)),
    };
    let looks_closed = |byte: &u8| matches!(byte, b',' | b':' | b';' | b')' | b']' | b'}' | b'.' | ..=b' ');
    matches!(bytes.get(quote.wrapping_sub(1)), Some(b' ' | b'(' | b'[' | b'{' | b'=' | b',' | b':' | b'\n' | b'\t'))
        || !bytes.get(quote + 1).is_none_or(looks_closed)
}

impl Parse<'_> {
    /// Looks ahead of a token that has just been read, and that the parser can take. Notes what hints will need.
    pub(super) fn examine(&mut self, lexer: &mut dyn Lexer, next: Next) -> Option<Suspect> {
        let mut doubts = self.doubts;
        let mut unfinished = None;
        // The last token of a text can nearly always be made longer. That matters only if it is rejected.
        if doubts.unfinished.is_none() && next.token.span.end < self.text.bytes().len() {
            doubts.unfinished = lexer.unfinished(&mut |terminal| self.can_take(terminal));
            unfinished = doubts.unfinished;
        }
        let is_suspect = next.after.at > doubts.cleared
            && is_suspect(self.tables, self.text.bytes(), next.token, &mut |it| self.can_take(it));
        let (mut explorer, fork) = self.fork(lexer);
        let suspect = if let Some(unfinished) = unfinished {
            fails_within(&mut explorer, fork, FAR).then_some(Suspect::Unfinished(unfinished))
        } else if !is_suspect {
            None
        } else if self.tables.terminals[next.token.terminal].shape == Shape::Prose {
            fails_within(&mut explorer, fork, NEAR).then_some(Suspect::Overrun)
        } else {
            examine_word(&mut explorer, &fork, next, self.text.part(next.token.span), &mut doubts)
        };
        self.doubts = doubts;
        suspect
    }
}

fn fails_within(explorer: &mut Explorer<'_>, mut fork: Fork, tokens: usize) -> bool {
    !explorer.race(&mut fork, tokens).is_clean()
}

fn examine_word(
    explorer: &mut Explorer<'_>,
    fork: &Fork,
    next: Next,
    word: &[u8],
    doubts: &mut Doubts,
) -> Option<Suspect> {
    let tables = explorer.tables;
    let mut as_name = None;
    let mut best: Option<Misspelling> = None;
    for keyword in sifted(tables, word).filter(|&keyword| edits(tables, word, keyword, 1).is_some()) {
        let mut as_keyword = fork.clone();
        let replaced = Next { token: Token { terminal: keyword, ..next.token }, ..next };
        // Nearly always the keyword fails at once, and then it does not matter how the name fares.
        if explorer.take(&mut as_keyword, replaced).is_err() || !explorer.race(&mut as_keyword, 1).is_clean() {
            continue;
        }
        let error = *as_name.get_or_insert_with(|| first_error(explorer, fork.clone(), doubts));
        let error = error?;
        let reach = explorer.race(&mut as_keyword, 3 * FAR).at;
        if reach > best.map_or(error, |best| best.reach) {
            best = Some(Misspelling { word: next.token.span, keyword, reach });
        }
    }
    let best = best?;
    if doubts.misspelling.is_none_or(|earlier| earlier.reach < best.reach) {
        doubts.misspelling = Some(best);
    }
    Some(Suspect::Misspelt { keyword: best.keyword })
}

/// The position of an error that is near. It looks twice as far as it must, and if it finds none clears the first half,
/// so that a text full of suspects is still read only a few times.
fn first_error(explorer: &mut Explorer<'_>, mut fork: Fork, doubts: &mut Doubts) -> Option<usize> {
    let mut reach = explorer.race(&mut fork, FAR);
    let middle = fork.position.at;
    if reach.is_clean() && reach.taken == FAR {
        reach = explorer.race(&mut fork, FAR);
    }
    if reach.is_clean() {
        doubts.cleared = middle;
    }
    // An unclosed mode is blamed on its opener, but the error shows at the end.
    (!reach.is_clean()).then_some(fork.position.at)
}
