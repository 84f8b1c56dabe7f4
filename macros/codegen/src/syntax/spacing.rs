//! What can be told of how two tokens stand in the user's source.

extern crate proc_macro;

use proc_macro2::Span;

/// Whether the same macro, or none, wrote both. A span tells that only through `Debug`.
pub fn have_same_hygiene(one: Span, other: Span) -> bool {
    let hygiene = |span: Span| format!("{:?}", Span::call_site().resolved_at(span));
    hygiene(one) == hygiene(other)
}

/// Whether anything stands between a token and the next. Only a compiler knows, and outside one the answer is no.
pub fn are_apart(first: Span, second: Span) -> bool {
    proc_macro::is_available() && have_same_hygiene(first, second) && {
        let [end, start] = [first.unwrap().end(), second.unwrap().start()].map(|it| (it.line(), it.column()));
        end < start
    }
}
