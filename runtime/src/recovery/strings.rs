//! Repairs within a token, for a string that has lost a quote.
//!
//! In `a = "x; b = "y";` no edit of whole tokens helps, since every later quote is read the wrong way round. But if the
//! first string is cut after its `x`, the rest is read as it was meant. This offers the search such cuts.

use alloc::vec::Vec;

use gramlet_tables::Lexer;

use super::edit::{Change, EDIT};
use super::search::Search;
use crate::driver::{Fork, Next};
use crate::lexer::{Automaton, Position, Token};
use crate::text::{Span, is_line_break, is_quote};

/// How many lines of a token are cut, and how many cuts are made at each end of its first line and at the end of another.
const LINES: usize = 24;
const FIRST_LINE_CUTS: usize = 16;
const LATER_LINE_CUTS: usize = 3;
/// How many bytes of a token are looked at, and how far ahead a closing quote is looked for.
const LONGEST: usize = 4_000;
const NEXT_QUOTE: usize = 400;

/// The weights of a cut, of each line that it deletes, and of a stray or a missing opening quote.
const CUT: usize = 1;
const LINE: usize = 2;
const ODD_QUOTE: usize = EDIT - 1;
/// The weight of inserting the very token that was broken.
const MEANT: usize = 2;

/// Offers each place at which the token that is next may have been meant to end. It reaches as far as `end`.
pub(super) fn offer_cuts(search: &mut Search<'_>, next: Next, end: usize, meant: Option<usize>) {
    let start = next.token.span.start;
    let bytes = search.parse.text.bytes();
    if is_quote(bytes[start]) {
        // The quote is stray, or it is all that there is of an empty string.
        offer_cut(search, next, start + 1, ODD_QUOTE + MEANT, None);
        if meant.is_some() {
            offer_cut(search, next, start + 1, CUT, meant);
        }
    }
    let mut line_start = start;
    let lines = bytes[start..end.min(start + LONGEST)].split(|&byte| is_line_break(byte));
    let mut weight = CUT;
    for (number, line) in lines.take(LINES).enumerate() {
        let is_boundary =
            |&at: &usize| line[at].is_ascii() && !line[at].is_ascii_alphanumeric() && line[at - 1] != b' ';
        let mut cuts: Vec<usize> = (1..line.len()).filter(is_boundary).chain([line.len()]).collect();
        let (head, tail) = if number == 0 { (FIRST_LINE_CUTS, FIRST_LINE_CUTS) } else { (0, LATER_LINE_CUTS) };
        if cuts.len() > head + tail {
            cuts.drain(head..cuts.len() - tail);
        }
        for cut in cuts.into_iter().map(|cut| line_start + cut) {
            if cut > line_start
                && cut > start + usize::from(is_quote(bytes[start]))
                && search.parse.text.is_boundary(cut)
            {
                offer_cut(search, next, cut, weight, meant);
            }
        }
        weight += if line.is_empty() { 0 } else { LINE };
        line_start += line.len() + 1;
    }
}

/// Where a string is a mode, offers to close it before the token that is next.
pub(super) fn offer_empty(search: &mut Search<'_>) {
    let root = search.root.clone();
    for (closer, _) in search.parse.tables.terminals.iter().enumerate().filter(|(_, it)| it.change.pop && it.insertable)
    {
        if let Some(closed) = search.insertion(&root, closer, EDIT) {
            search.offer(closed);
        }
    }
}

/// Offers to read up to the next quote as a string that lacks its opening one.
pub(super) fn offer_next_quote(search: &mut Search<'_>, next: Next) {
    let Some(lexer) = search.parse.tables.lexer.as_ref().filter(|_| !next.token.span.is_empty()) else { return };
    let start = next.token.span.start;
    let ahead = &search.parse.text.bytes()[start..];
    let mode = Lexer::start(next.after.nesting.mode.into());
    let is_closer = |&at: &usize| {
        is_quote(ahead[at]) && Automaton(lexer).after(mode, ahead[at]) != Lexer::DEAD && !ahead[..at].ends_with(b"\\")
    };
    if let Some(quote) = (0..ahead.len().min(NEXT_QUOTE)).find(is_closer) {
        let lines = ahead[..quote].iter().filter(|&&byte| byte == b'\n').count();
        // A line with an even number of quotes is hardly missing one.
        let weight = if is_odd(search.parse.text.bytes(), start + quote) { ODD_QUOTE } else { 3 * EDIT } + EDIT * lines;
        let meant = Automaton(lexer).terminal_of(&[ahead[quote], b'x', ahead[quote]], next.after.nesting.mode.into());
        offer_cut(search, next, start + quote + 1, weight, meant);
    }
}

/// Whether the line of a quote has an odd number of such quotes.
fn is_odd(bytes: &[u8], quote: usize) -> bool {
    let within_line = |&at: &usize| !is_line_break(bytes[at]);
    let before = (0..quote).rev().take(NEXT_QUOTE).take_while(within_line);
    let line = before.chain((quote..bytes.len()).take(NEXT_QUOTE).take_while(within_line));
    line.filter(|&at| bytes[at] == bytes[quote] && !bytes[..at].ends_with(b"\\")).count() % 2 == 1
}

/// If what is left is still the same kind of token, it is kept. Otherwise it goes, and the token that was `meant` may
/// take its place.
pub(super) fn offer_cut(search: &mut Search<'_>, next: Next, end: usize, weight: usize, meant: Option<usize>) {
    let parse = search.parse;
    let span = Span { start: next.token.span.start, end };
    let mode = next.after.nesting.mode.into();
    let is_same = |&terminal: &usize| terminal == next.token.terminal && end < next.token.span.end;
    let kept = parse
        .tables
        .lexer
        .as_ref()
        .and_then(|it| Automaton(it).terminal_of(parse.text.part(span), mode))
        .filter(is_same);
    let root = search.root.clone();
    let mut fork = Fork { position: Position { at: end, ..next.after }, end, stack: root.fork.stack.clone() };
    if kept.is_some() {
        let shorter = Next { token: Token { span, ..next.token }, after: fork.position };
        if search.explorer.take(&mut fork, shorter).is_err() {
            return;
        }
    }
    let candidate = root.with(Change::Cut { span, kept }, weight, fork);
    let meant = meant.filter(|&terminal| kept.is_none() && parse.tables.terminals[terminal].insertable);
    if let Some(replaced) = meant.and_then(|terminal| search.insertion(&candidate, terminal, MEANT)) {
        search.offer(replaced);
    }
    // Only a token that is broken throughout is more likely stray than not.
    let is_whole = end == next.token.span.end && weight == 0;
    search.offer(if meant.is_some() && !is_whole { candidate.heavier(MEANT + 1) } else { candidate });
}
