//! "Did you mean `true`?": the token that was rejected is nearly a keyword that is expected.

use alloc::format;
use alloc::string::String;

use gramlet_core::lexer::Lexer;
use gramlet_core::report::Facts;
use gramlet_core::text::{Quoted, units};
use gramlet_tables::{Shape, Tables, TerminalInfo};

use super::hint::{Hint, has_terminal};
use crate::spelling::near_keywords;

pub(super) const fn of(tables: &Tables) -> Option<Hint> {
    if has_terminal!(tables, TerminalInfo { shape: Shape::Keyword, .. }) { Some(hint) } else { None }
}

fn hint(facts: &Facts<'_>, _: &mut dyn Lexer) -> Option<String> {
    // A literal is spelt as it was meant, and one letter is near to too much.
    if facts.info(facts.rejection.token.terminal).literal.is_some() || units(facts.found()).nth(1).is_none() {
        return None;
    }
    let near = near_keywords(facts.tables(), facts.found()).filter(|&(keyword, _)| facts.expected.contains(keyword));
    let (keyword, _) = near.min_by_key(|&(_, edits)| edits)?;
    Some(format!("did you mean {}?", Quoted::whole(facts.info(keyword).literal?)))
}
