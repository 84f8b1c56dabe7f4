//! The offer of an early end.

use core::marker::PhantomData;

use gramlet_core::lexer::{Fault, Layer, Next, Position, Scanner};
use gramlet_core::question::Ask;
use gramlet_core::token::Token;
use gramlet_tables::{END, INVALID};

/// Only the driver makes the offer. The fast loop leaves it every token that the parser cannot take, and the end.
pub struct Prefix<L>(PhantomData<L>);

impl<L: Layer> Layer for Prefix<L> {
    type Inner = L;

    const MAY_END_EARLY: bool = true;

    #[inline]
    fn offer(scanner: &Scanner<'_>, read: Next, from: Position, parser: &dyn Ask) -> Next {
        let terminal = read.token.terminal;
        if terminal != END && parser.takes(terminal) || !parser.takes(END) {
            return read;
        }
        // A skip may be what closes a frame. But at the end of the text, the lexer has left even those that are unclosed.
        let is_unclosed = terminal == INVALID && matches!(scanner.fault(), Some(Fault::Unclosed { .. }));
        if !L::could_end(scanner, from) && (is_unclosed || !L::could_end(scanner, read.after)) {
            return read;
        }
        // The part ends with its last token. The skips after that belong to whatever comes next.
        Next { token: Token::empty(END, from.at), after: from }
    }
}
