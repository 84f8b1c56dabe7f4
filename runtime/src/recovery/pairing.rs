//! Pairs brackets by counting, in text that cannot be parsed as it stands.

use gramlet_tables::{Bracket, END};

use crate::driver::{Explorer, Fork};

/// How many tokens are searched for a closer.
const FARTHEST: usize = 2_000;

/// Whether the opener that is next has a closer of its own. `outer` openers of its family are still open, and a
/// text that has too few closers for them all may well have one opener too many.
pub(super) fn has_closer(explorer: &mut Explorer<'_>, from: &Fork, family: u8, outer: usize) -> bool {
    let mut fork = from.clone();
    let mut depth = outer;
    let mut is_closed = false;
    for _ in 0..FARTHEST {
        let next = explorer.peek(&fork);
        explorer.probe.steps += 1;
        fork.pass(next);
        match explorer.tables.terminals[next.token.terminal].bracket {
            _ if next.token.terminal == END => return false,
            Bracket::Opens(it) if it == family => depth += 1,
            Bracket::Closes(it) if it == family => depth = depth.saturating_sub(1),
            _ => {}
        }
        explorer.lexer.enter(&mut fork.position, next.token);
        is_closed |= depth == outer;
        if depth == 0 {
            break;
        }
    }
    is_closed
}
