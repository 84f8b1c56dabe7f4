//! "No space may stand before it": a `~` token that does not touch the one before it.

use alloc::string::String;

use gramlet_core::lexer::{Care, Fault, Gaps, Lexer, Position, Rejection};
use gramlet_core::question::Ask;
use gramlet_core::report::Facts;
use gramlet_tables::Tables;

use super::hint::Hint;

pub(super) const fn of(tables: &Tables) -> Option<Hint> {
    match &tables.context {
        Some(context) if context.has_twins() => Some(hint),
        _ => None,
    }
}

fn hint(facts: &Facts<'_>, lexer: &mut dyn Lexer) -> Option<String> {
    let (tables, parse) = (facts.tables(), facts.parse);
    let Rejection { token, after, ref fault, .. } = *facts.rejection;
    // A token that is read with no skip before it is taken to touch the last one.
    let mut is_taken_from =
        |mut position: Position| parse.takes(lexer.read(&mut position, parse, Care::Thorough(Gaps::NONE)).terminal);
    let (helps, words) = match fault {
        _ if tables.is_layout(token.terminal) => return None,
        // What was rejected is the skip itself.
        Some(Fault::Misplaced) => (is_taken_from(after), "no space may stand here"),
        None if tables.lexer.is_some() => (is_taken_from(Position { at: token.span.start, ..after }), BEFORE),
        _ => (tables.context().twin(token.terminal).is_some_and(|twin| parse.takes(twin)), BEFORE),
    };
    helps.then(|| words.into())
}

const BEFORE: &str = "no space may stand before it";
