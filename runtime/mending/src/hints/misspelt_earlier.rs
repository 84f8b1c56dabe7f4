//! "Did you mean `while` for `whlie`?": a misspelt keyword that was taken for a name, some tokens before the error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gramlet_core::lexer::Lexer;
use gramlet_core::report::Facts;
use gramlet_core::text::{Quoted, Span, units};
use gramlet_features::backtrack::is_viable;
use gramlet_tables::{Shape, Tables, TerminalInfo};

use super::hint::{Hint, has_terminal};
use crate::spelling::near_keywords;

/// Under ordered choice each guess costs a parse of the whole text, so only the last few tokens are examined.
const EXAMINED: usize = 6;

pub(super) const fn of(tables: &Tables) -> Option<Hint> {
    if needs_checker(tables) {
        Some(from_checker)
    } else if tables.backtracks() && has_terminal!(tables, TerminalInfo { shape: Shape::Name, .. }) {
        Some(by_looking_back)
    } else {
        None
    }
}

/// Whether the names must be checked as they are read, since the stack will have changed by the time of the error.
pub(super) const fn needs_checker(tables: &Tables) -> bool {
    !tables.sieves.is_empty() && !tables.backtracks()
}

fn from_checker(facts: &Facts<'_>, _: &mut dyn Lexer) -> Option<String> {
    let meant = facts.parse.meant?;
    words(facts, meant.span, meant.terminal)
}

/// Ordered choice still holds all the tokens, so it can try them again with one changed.
fn by_looking_back(facts: &Facts<'_>, _: &mut dyn Lexer) -> Option<String> {
    let (parse, tables) = (facts.parse, facts.tables());
    let (held, start) = (parse.engine.held(), parse.engine.start(parse.task.entry));
    let tokens = held.iter().map(|it| it.token).chain([facts.rejection.token]);
    let mut terminals: Vec<u16> = tokens.map(|token| token.terminal as u16).collect();
    for (index, token) in held.iter().map(|it| it.token).enumerate().rev().take(EXAMINED) {
        if facts.info(token.terminal).shape != Shape::Name {
            continue;
        }
        for (keyword, edits) in near_keywords(tables, parse.task.text.part(token.span)) {
            terminals[index] = keyword as u16;
            if edits <= 1 && is_viable(tables, start, &terminals) {
                return words(facts, token.span, keyword);
            }
        }
        terminals[index] = token.terminal as u16;
    }
    None
}

fn words(facts: &Facts<'_>, word: Span, keyword: usize) -> Option<String> {
    // One letter is near to too much.
    let word = Some(facts.parse.task.text.part(word)).filter(|word| units(word).nth(1).is_some())?;
    Some(format!("did you mean {} for {}?", Quoted::whole(facts.info(keyword).literal?), Quoted::clipped(word)))
}
