//! The error for a text that `#[lookahead]` cannot settle.

use alloc::format;

use crate::driver::{Ambiguity, Parse};
use crate::error::{ErrorKind, Report};
use crate::text::{Quoted, Span};

pub(super) fn report(parse: &Parse<'_>) -> Report {
    let Some(Ambiguity { span, productions, last_symbols }) = parse.ambiguity else {
        let span = Span { start: parse.pending().next().map_or(0, |first| first.span.start), end: parse.previous.end };
        return Report::new(
            ErrorKind::Ambiguous,
            parse.text,
            span,
            "this has too many readings to follow them all".into(),
        );
    };
    let names = parse.tables.engine.splits().and_then(|splits| splits.ties.as_ref()).map_or("", |ties| ties.names);
    let [one, other] = productions.map(|production| names.lines().nth(production).unwrap_or_default());
    let [one_end, other_end] = last_symbols.map(|span| Quoted::clipped(parse.text.part(span)));
    let message = if one != other {
        format!("this has two readings: as {one} and as {other}")
    } else if last_symbols[0] != last_symbols[1] && last_symbols.iter().all(|span| !span.is_empty()) {
        format!("this has two readings as {one}: its last part is {one_end} in one and {other_end} in the other")
    } else {
        format!("this has two readings as {one}, which divide it differently")
    };
    Report::new(ErrorKind::Ambiguous, parse.text, span, message)
}
