//! "The grammar has that token in another mode". Without this, a message would expect the very text that it has found.

use alloc::string::String;

use gramlet_core::lexer::Lexer;
use gramlet_core::report::Facts;
use gramlet_tables::Tables;
use gramlet_tables::spelling::distance;

use super::hint::Hint;

/// With one mode, and nothing else that bears on a token, a literal's text is always read as that literal.
pub(super) const fn of(tables: &Tables) -> Option<Hint> {
    match &tables.lexer {
        Some(lexer) if lexer.open_ended.len() == 1 && tables.context.is_none() && !tables.ignore_case => None,
        _ => Some(hint),
    }
}

fn hint(facts: &Facts<'_>, _: &mut dyn Lexer) -> Option<String> {
    let found = core::str::from_utf8(facts.found()).ok()?;
    let is_same =
        |literal: &str| literal == found || facts.tables().ignore_case && distance(literal, found, 0).is_some();
    let is_expected = facts.expected.terminals.iter().any(|&it| facts.info(it).literal.is_some_and(is_same));
    is_expected.then(|| "the grammar has that token in another mode".into())
}
