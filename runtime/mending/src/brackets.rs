//! The brackets that are open, so that an error can name the partner of a missing one.
//!
//! Counting will not do: the `[` that ends the interval `[1..2[` opens nothing. So a bracket counts only for as long as
//! it stands alone on the parser's stack. Once it has been reduced with its neighbours, it is done with.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gramlet_core::parse::Parse;
use gramlet_core::text::{Quoted, line_of};
use gramlet_core::token::Incoming;
use gramlet_tables::Bracket;

/// The openers that have no closer after them, the innermost last.
pub(super) fn open_brackets(parse: &Parse<'_>) -> Vec<Incoming> {
    let tables = parse.task.tables;
    let bracket = |it: &Incoming| tables.terminal(it.token.terminal).bracket;
    let mut open = Vec::new();
    let mut note = |token: Incoming| match bracket(&token) {
        Bracket::Opens(_) => open.push(token),
        Bracket::Closes(family) => _ = open.pop_if(|opener| bracket(opener) == Bracket::Opens(family)),
        Bracket::Neither => {}
    };
    parse.symbols().for_each_lone_token(&mut note);
    parse.engine.for_each_unreduced(tables, &mut note);
    open
}

/// The hint that names an opener, unless recovery has made that up.
pub(super) fn still_open(parse: &Parse<'_>, opener: Incoming) -> Option<String> {
    let literal = parse.task.tables.terminal(opener.token.terminal).literal.filter(|_| !opener.is_made_up)?;
    let line = line_of(parse.task.text, opener.token.span.start).number;
    Some(format!("the {} on line {line} is still open", Quoted::whole(literal)))
}
