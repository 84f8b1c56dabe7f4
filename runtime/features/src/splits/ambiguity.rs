//! The errors for a text that `#[lookahead]` cannot settle.

use alloc::format;

use gramlet_core::error::{ErrorKind, Report};
use gramlet_core::symbols::{Symbols, widen};
use gramlet_core::text::{Quoted, Span, Text, empty_at};
use gramlet_core::token::Incoming;
use gramlet_tables::Tables;

use super::graph::Tie;
use super::readings::splits;

pub(super) fn too_many_readings(held: &[Incoming]) -> Report {
    let start = held.first().map_or(0, |first| first.token.span.start);
    let end = held.last().map_or(0, |last| last.token.span.end);
    Report::new(ErrorKind::Ambiguous, Span { start, end }, "this has too many readings to follow them all".into())
}

/// The parse's stack has this height and these symbols, and the tokens that are held come after them.
pub(super) fn tie(
    tables: &Tables,
    text: Text<'_>,
    tie: Tie,
    (height, symbols): (usize, &Symbols),
    held: &[Incoming],
) -> Report {
    // A level up to the height lies between two symbols of the stack, and a greater one between two held tokens.
    let span_from = |level: usize| {
        let tokens = &held[..tie.to - height];
        match level.checked_sub(height + 1) {
            None => symbols.span_with(tables, height - level, tokens),
            Some(before) => widen(tables, empty_at(held[before].token.span.end), &tokens[before + 1..]),
        }
    };
    let last_symbols = tie.last_symbols.map(span_from);
    let [one, other] = tie.productions.map(|it| splits(tables).ties.as_ref().map_or("", |ties| ties.names[it]));
    let [one_end, other_end] = last_symbols.map(|span| Quoted::clipped(text.part(span)));

    let message = if one != other {
        format!("this has two readings: as {one} and as {other}")
    } else if last_symbols[0] != last_symbols[1] && last_symbols.iter().all(|span| !span.is_empty()) {
        format!("this has two readings as {one}: its last part is {one_end} in one and {other_end} in the other")
    } else {
        format!("this has two readings as {one}, which divide it differently")
    };
    Report::new(ErrorKind::Ambiguous, span_from(tie.from), message)
}
