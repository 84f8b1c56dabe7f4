//! Which keywords a word is near to.

use gramlet_core::question::Ask;
use gramlet_core::text::units;
use gramlet_core::token::Token;
use gramlet_tables::spelling::distance;
use gramlet_tables::{Shape, Tables};

/// A word of this many characters may be two edits from its keyword.
const LONG: usize = 6;

/// The keywords that a word may be a misspelling of, each with its number of edits.
pub fn near_keywords(tables: &'static Tables, word: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    let most = if units(word).nth(LONG - 1).is_some() { 2 } else { 1 };
    (0..tables.terminals.len()).filter_map(move |keyword| Some((keyword, edits(tables, word, keyword, most)?)))
}

/// Whether a token is a name that is one edit from a keyword which the parser could take. It is asked of every token,
/// and the sieves rule out nearly all without a call.
#[inline(always)]
pub fn could_be_keyword(tables: &'static Tables, bytes: &[u8], token: Token, parser: impl Ask + Copy) -> bool {
    if tables.sieves.is_empty() || tables.terminal(token.terminal).shape != Shape::Name {
        return false;
    }
    let word = &bytes[token.span.range()];
    tables.sieves.iter().any(|sieve| sieve.candidates(word) != 0) && takes_neighbour(tables, word, &{ parser })
}

#[inline(never)]
fn takes_neighbour(tables: &'static Tables, word: &[u8], parser: &dyn Ask) -> bool {
    sifted(tables, word).any(|keyword| parser.takes(keyword) && edits(tables, word, keyword, 1).is_some())
}

/// The keywords that are one edit from a name.
pub(super) fn neighbours(tables: &'static Tables, word: &[u8]) -> impl Iterator<Item = usize> {
    sifted(tables, word).filter(move |&keyword| edits(tables, word, keyword, 1).is_some())
}

/// The keywords that the sieves do not rule out.
fn sifted(tables: &'static Tables, word: &[u8]) -> impl Iterator<Item = usize> {
    let mut sieves = tables.sieves.iter();
    let mut terminals: &[u16] = &[];
    let mut bits = 0_u64;
    core::iter::from_fn(move || {
        while bits == 0 {
            let sieve = sieves.next()?;
            terminals = sieve.terminals;
            bits = sieve.candidates(word);
        }
        let keyword = terminals[bits.trailing_zeros() as usize];
        bits &= bits - 1;
        Some(keyword.into())
    })
}

/// How many edits a word is from a keyword, if that is at most `most`, and leaves some of the keyword.
fn edits(tables: &Tables, word: &[u8], keyword: usize, most: usize) -> Option<usize> {
    let keyword = tables.terminal(keyword).keyword().filter(|keyword| keyword.as_bytes() != word)?;
    distance(core::str::from_utf8(word).ok()?, keyword, most).filter(|&edits| edits < keyword.chars().count())
}
