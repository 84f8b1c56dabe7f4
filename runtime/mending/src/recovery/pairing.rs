//! Pairs brackets by counting, in text that cannot be parsed as it stands.

use gramlet_core::parse::{Cursor, Machine, Parse};
use gramlet_tables::{Bracket, END};

use crate::brackets::open_brackets;

/// How many tokens are searched for a closer.
const FARTHEST: usize = 2_000;

/// Whether the opener that is next for a fork has a closer of its own. Others of its family may still be open, and a text
/// that has too few closers for them all may well have one opener too many.
pub(super) fn has_closer(parse: &Parse<'_>, machine: &mut Machine<'_>, mut fork: Cursor, family: u8) -> bool {
    let terminals = machine.tables().terminals;
    let is_of_family = |terminal: usize| terminals[terminal].bracket == Bracket::Opens(family);
    let outer = open_brackets(parse).iter().filter(|opener| is_of_family(opener.token.terminal)).count();

    let mut depth = outer;
    let mut is_closed = false;
    for _ in 0..FARTHEST {
        let next = fork.peek(machine);
        machine.probe.base.spend(1);
        if next.token.terminal == END {
            return false;
        } else if is_of_family(next.token.terminal) {
            depth += 1;
        } else if terminals[next.token.terminal].bracket == Bracket::Closes(family) {
            depth = depth.saturating_sub(1);
        }
        fork.pass(next);
        machine.lexer.enter(&mut fork.position, next.token);
        is_closed |= depth == outer;
        if depth == 0 {
            break;
        }
    }
    is_closed
}
