//! Repairs within a token, for a string that has lost a quote.
//!
//! In `a = "x; b = "y";` no edit of whole tokens helps, since every later quote is read the wrong way round. But if the
//! first string is cut after its `x`, the rest is read as it was meant. This offers the search such cuts.

use alloc::vec::Vec;

use gramlet_core::lexer::{Automaton, Next, Point, Position};
use gramlet_core::parse::Cursor;
use gramlet_core::text::{Span, is_line_break, is_quote};
use gramlet_core::token::Token;
use gramlet_tables::Lexer;

use super::edit::{Change, EDIT};
use super::search::Search;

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
    let (text, start) = (search.parse.task.text, next.token.span.start);
    let bytes = text.bytes();
    let has_quote = is_quote(bytes[start]);
    if has_quote {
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
        for cut in likely_ends(line, number == 0).into_iter().map(|cut| line_start + cut) {
            if cut > line_start.max(start + usize::from(has_quote)) && text.is_boundary(cut) {
                offer_cut(search, next, cut, weight, meant);
            }
        }
        if !line.is_empty() {
            weight += LINE;
        }
        line_start += line.len() + 1;
    }
}

/// The offsets in a line at which a string is likeliest to have ended: before punctuation that follows a word, and at the
/// end of the line.
fn likely_ends(line: &[u8], is_first_line: bool) -> Vec<usize> {
    let is_boundary = |&at: &usize| line[at].is_ascii() && !line[at].is_ascii_alphanumeric() && line[at - 1] != b' ';
    let mut ends: Vec<usize> = (1..line.len()).filter(is_boundary).collect();
    ends.push(line.len());
    // Of many, those near the edges of the line are kept.
    let (head, tail) = if is_first_line { (FIRST_LINE_CUTS, FIRST_LINE_CUTS) } else { (0, LATER_LINE_CUTS) };
    if ends.len() > head + tail {
        ends.drain(head..ends.len() - tail);
    }
    ends
}

/// Where a string is a mode, offers to close it before the token that is next.
pub(super) fn offer_empty(search: &mut Search<'_>) {
    for (closer, info) in search.machine.tables().terminals.iter().enumerate() {
        if info.change.pop
            && info.insertable
            && let Some(closed) = search.root.inserting(&mut search.machine, closer, EDIT)
        {
            search.offer(closed);
        }
    }
}

/// Offers to read up to the next quote as a string that lacks its opening one.
pub(super) fn offer_next_quote(search: &mut Search<'_>, next: Next) {
    let Some(lexer) = search.machine.tables().lexer.as_ref().filter(|_| !next.token.span.is_empty()) else { return };
    let start = next.token.span.start;
    let ahead = &search.bytes()[start..];
    let mode = usize::from(next.after.nesting.mode);
    let is_closer = |&at: &usize| {
        is_quote(ahead[at])
            && Automaton(lexer).after(Lexer::start(mode), ahead[at]) != Lexer::DEAD
            && !ahead[..at].ends_with(b"\\")
    };
    if let Some(quote) = (0..ahead.len().min(NEXT_QUOTE)).find(is_closer) {
        let lines = ahead[..quote].iter().filter(|&&byte| byte == b'\n').count();
        // A line with an even number of quotes is hardly missing one.
        let weight = if is_odd(search.bytes(), start + quote) { ODD_QUOTE } else { 3 * EDIT } + EDIT * lines;
        let meant = terminal_of(lexer, &[ahead[quote], b'x', ahead[quote]], mode);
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
    let (tables, text) = (search.parse.task.tables, search.parse.task.text);
    let span = Span { start: next.token.span.start, end };
    let rest = tables.lexer.as_ref().and_then(|it| terminal_of(it, text.part(span), next.after.nesting.mode.into()));
    let kept = rest.filter(|&terminal| terminal == next.token.terminal && end < next.token.span.end);

    let after = Position { at: end, ..next.after };
    let mut fork = Cursor { position: after, end, stack: search.root.fork.stack.clone() };
    let shorter = Next { token: Token { span, ..next.token }, after };
    if kept.is_some() && fork.take(&mut search.machine, shorter).is_err() {
        return;
    }
    let candidate = search.root.with(Change::Cut { span, kept }, weight, fork);
    let meant = meant.filter(|&terminal| kept.is_none() && tables.terminal(terminal).insertable);
    if let Some(replaced) = meant.and_then(|terminal| candidate.inserting(&mut search.machine, terminal, MEANT)) {
        search.offer(replaced);
    }
    // Only a token that is broken throughout is more likely stray than not.
    let is_whole = end == next.token.span.end && weight == 0;
    search.offer(if meant.is_some() && !is_whole { candidate.heavier(MEANT + 1) } else { candidate });
}

/// The terminal that all of a text is lexed as in a mode, if it is one token with no `#[extend]`.
fn terminal_of(lexer: &'static Lexer, bytes: &[u8], mode: usize) -> Option<usize> {
    let mut point = Point { state: Lexer::start(mode), at: 0 };
    while point.at < bytes.len() {
        point = Automaton(lexer).step(bytes, point);
    }
    let state = lexer.at_end(point.state);
    let lexeme = &lexer.lexemes[lexer.matched(state).filter(|_| lexer.back(state) == 0)?];
    lexeme.terminal.filter(|_| lexeme.extend.is_none()).map(usize::from)
}
