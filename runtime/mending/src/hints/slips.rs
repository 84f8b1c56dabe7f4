//! Slips of one sign: a separator left out, `=` for `==`, or a wrong closer.
//!
//! After an operand, dozens of tokens may come next, and a list of them does not show the one that was meant. So where the
//! list is long, each slip is undone on a fork, and is named if the text then goes on.

use alloc::format;
use alloc::string::String;

use gramlet_core::lexer::{Lexer, Next, Rejection};
use gramlet_core::report::Facts;
use gramlet_core::text::Quoted;
use gramlet_tables::{Bracket, FIRST_OWN, Tables, TerminalInfo};

use super::hint::Hint;
use crate::brackets::{open_brackets, still_open};
use crate::race::{goes_on_with, race};

/// A list of no more expected tokens than this speaks for itself.
const SHORT: usize = 12;
/// How many tokens must parse once a slip has been undone.
const CONVINCING: usize = 8;

pub(super) const fn of(tables: &Tables) -> Option<Hint> {
    // At most the grammar's own terminals can be expected, and the end.
    if are_sought(tables, tables.terminals.len() - FIRST_OWN + 1) { Some(hint) } else { None }
}

/// Where so many tokens are expected. Under ordered choice, each token of a race would cost a parse of the whole text.
pub(super) const fn are_sought(tables: &Tables, expected: usize) -> bool {
    expected > SHORT && !tables.backtracks()
}

fn hint(facts: &Facts<'_>, lexer: &mut dyn Lexer) -> Option<String> {
    if !are_sought(facts.tables(), facts.expected.terminals.len()) {
        return None;
    }
    let Rejection { token, after, .. } = *facts.rejection;
    let found = facts.info(token.terminal);
    let opener = open_brackets(facts.parse).pop();
    let (mut machine, before_token) = facts.parse.fork(lexer);
    let mut after_token = before_token.clone();
    after_token.pass(Next { token, after });

    if is_closer(found) && opener.is_none() && race(&mut machine, &mut after_token.clone(), CONVINCING).is_clean() {
        return Some("no bracket is open".into());
    }
    let mut hint = None;
    for &terminal in &facts.expected.terminals {
        let (meant, typed) = (facts.info(terminal).literal.unwrap_or_default(), found.literal.unwrap_or_default());
        // The first two slips put this terminal in the place of the token, and the third puts it before.
        let (fork, words) = if is_closer(found) && is_closer(facts.info(terminal)) {
            (&after_token, opener.and_then(|opener| still_open(facts.parse, opener)))
        } else if is_doubled(meant, typed) || is_doubled(typed, meant) {
            (&after_token, Some(format!("did you mean {}?", Quoted::whole(meant))))
        } else if matches!(meant, "," | ":" | ";") {
            (&before_token, Some(format!("is a {} missing before it?", Quoted::whole(meant))))
        } else {
            continue;
        };
        if words.is_some() && goes_on_with(&mut machine, fork, terminal, CONVINCING) {
            // Where two would do, either is a guess.
            if hint.is_some() {
                return None;
            }
            hint = words;
        }
    }
    hint
}

fn is_closer(info: &TerminalInfo) -> bool {
    matches!(info.bracket, Bracket::Closes(_))
}

fn is_doubled(long: &str, short: &str) -> bool {
    !short.is_empty() && long.strip_prefix(short) == Some(short)
}
