//! Whether more text could help, where the text has ended in some mode.
//!
//! The parser may want a token that this mode does not have. Then more text helps only if skips alone can lead to a mode
//! that has it.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_core::lexer::takes_some_token;
use gramlet_tables::{END, Lexer};

/// `open` runs from the current mode down to `main`.
pub(super) fn could_go_on(lexer: &Lexer, open: &[u16], takes: impl Fn(usize) -> bool) -> bool {
    let is_open_ended = |&mode: &u16| lexer.open_ended[usize::from(mode)];
    let mut reached = Vec::new();
    let mut may_end = true;
    for (depth, &mode) in open.iter().enumerate() {
        let (group, can_leave) = entered_by_skips(lexer, mode);
        for &mode in &group {
            if !reached.contains(&mode) {
                reached.push(mode);
            }
        }
        // Skips lead no further down than this, so the text can end only if it may do so in the modes that are left.
        if !can_leave {
            may_end = open[depth..open.len() - 1].iter().all(is_open_ended) || group[1..].iter().any(is_open_ended);
            break;
        }
    }
    may_end && takes(END) || takes_some_token(lexer, |mode| reached.contains(&mode), takes)
}

/// A mode and then all that skips can enter from it, and whether a skip can leave one of them for the mode below.
fn entered_by_skips(lexer: &Lexer, mode: u16) -> (Vec<u16>, bool) {
    let mut group = vec![mode];
    let mut can_leave = false;
    let mut done = 0;
    while let Some(&mode) = group.get(done) {
        done += 1;
        for skip in lexer.lexemes.iter().filter(|lexeme| lexeme.mode == mode && lexeme.terminal.is_none()) {
            match skip.change.push {
                Some(entered) if !group.contains(&entered) => group.push(entered),
                Some(_) => {}
                None => can_leave |= skip.change.pop,
            }
        }
    }
    (group, can_leave)
}
