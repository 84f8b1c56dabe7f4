//! The parser as it will stand after the blocks that a line opens or closes.
//!
//! Whether a line's first token exists may depend on the parser. But that token is read before the `INDENT` or the
//! `DEDENT`s that come in front of it, since only a line that has a token gets any.

use alloc::vec;

use gramlet_core::question::{Answer, Ask};
use gramlet_tables::Indentation;

#[derive(Clone, Copy)]
pub(super) struct Supposing<P> {
    pub parser: P,
    pub terminals: Indentation,
    /// As [`opened_by`](super::blocks::opened_by).
    pub blocks: isize,
}

impl<P: Ask + Copy> Ask for Supposing<P> {
    #[inline(always)]
    fn ask(&self, terminals: &[usize]) -> Answer {
        if self.blocks == 0 {
            return self.parser.ask(terminals);
        }
        let layout = if self.blocks > 0 { self.terminals.indent() } else { self.terminals.dedent() };
        ask_after(&{ self.parser }, layout, self.blocks.unsigned_abs(), terminals)
    }
}

#[cold]
fn ask_after(parser: &dyn Ask, layout: usize, count: usize, terminals: &[usize]) -> Answer {
    let mut all = vec![layout; count];
    all.extend_from_slice(terminals);
    parser.ask(&all)
}
