//! "`end` is a keyword here, and so is reserved": a keyword where a name was meant.

use alloc::format;
use alloc::string::String;

use gramlet_core::lexer::{Care, Gaps, Lexer, Next, Rejection};
use gramlet_core::question::{Answer, Ask, TakesAll};
use gramlet_core::report::Facts;
use gramlet_core::text::Quoted;
use gramlet_tables::{END, Tables, TerminalInfo};

use super::hint::{Hint, has_terminal};
use super::slips;
use crate::race::goes_on_with;

pub(super) const fn of(tables: &Tables) -> Option<Hint> {
    if has_terminal!(tables, TerminalInfo { shadows: 1.., .. }) { Some(hint) } else { None }
}

fn hint(facts: &Facts<'_>, lexer: &mut dyn Lexer) -> Option<String> {
    let name = usize::from(facts.info(facts.rejection.token.terminal).shadows);
    if name == END || !facts.expected.contains(name) || !name_suits(facts, lexer, name) {
        return None;
    }
    Some(format!("{} is a keyword here, and so is reserved", Quoted::clipped(facts.found())))
}

/// The more that could have stood here, the likelier it is that the keyword is only stray. So the more tokens after it
/// must suit a name.
fn name_suits(facts: &Facts<'_>, lexer: &mut dyn Lexer, name: usize) -> bool {
    let Rejection { token, after, .. } = *facts.rejection;
    if facts.expected.terminals.len() <= 2 {
        return true;
    }
    let mut position = after;
    lexer.enter(&mut position, token);
    let next = lexer.read(&mut position, &TakesAll, Care::Thorough(Gaps::NONE)).terminal;
    if next != END && facts.parse.ask(&[name, next]) != Answer::Takes {
        return false;
    }
    if !slips::are_sought(facts.tables(), facts.expected.terminals.len()) {
        return true;
    }
    let (mut machine, mut fork) = facts.parse.fork(lexer);
    fork.pass(Next { token, after });
    goes_on_with(&mut machine, &fork, name, 2)
}
