//! Where a part of a text ends, under `#[prefix]`.
//!
//! A parse and its forks see the end of input in place of a token that they cannot take, wherever the text could end.
//! So errors and recovery need to know nothing of parts.

use gramlet_tables::{END, INVALID};

use super::state::Next;
use crate::lexer::{Fault, Lexer, Position, Token};
use crate::text::Span;

/// The token that has just been read from a position, or else the end of the part, which stands at that position.
#[cold]
pub(super) fn or_end(next: Next, from: Position, lexer: &dyn Lexer, can_take: &mut dyn FnMut(usize) -> bool) -> Next {
    let terminal = next.token.terminal;
    // A skip may be what leaves a mode. But at the end of the text, the lexer has left even those that are unclosed.
    let is_unclosed = terminal == INVALID && matches!(lexer.fault(), Some(Fault::Unclosed(_)));
    let ends = (terminal == END || !can_take(terminal))
        && can_take(END)
        && (lexer.could_end(from) || !is_unclosed && lexer.could_end(next.after));
    if ends { Next { token: Token { terminal: END, span: Span::empty_at(from.at) }, after: from } } else { next }
}
