//! How an engine may put a decision off. A bare table never does, and has the defaults here.
//!
//! An engine that cannot tell from one token what to do *holds* it, and those after it. The real stack stands still, and
//! no listener hears of them. Once the engine knows, it *releases* them, and they are fed to its table as if they had
//! just been read. Where the table cannot decide, the engine then *chooses* for it.
//!
//! ```text
//! read      a      b      c                    d
//! engine    hold   hold   hold, and decide
//! table                   feed a, b and c      feed d
//! ```

use gramlet_tables::Tables;

use super::sink::Halt;
use crate::error::Report;
use crate::lexer::{Lexer, Position, Unfinished};
use crate::symbols::Symbols;
use crate::text::{Span, Text};
use crate::token::Incoming;

pub trait Holding {
    /// Whether it will hold the next token, whatever that is. It does not while it releases any.
    #[inline(always)]
    fn is_holding(&self) -> bool {
        false
    }

    /// Whether it must hold this one. A caller that does not ask finds out by a [`Halt::Split`].
    fn must_hold(&self, _tables: &'static Tables, _stack: &[u16], _terminal: usize) -> bool {
        self.is_holding()
    }

    fn hold(&mut self, _tables: &'static Tables, _stack: &[u16], _token: Incoming) -> Result<(), Halt> {
        Err(Halt::Split)
    }

    /// The next token to feed, once it has decided. They all come before any more are read.
    #[inline(always)]
    fn release(&mut self) -> Option<Incoming> {
        None
    }

    /// The action to take in a row of the table, on the token that was released last.
    #[inline(always)]
    fn choose(&mut self, _row: usize) -> Option<usize>
    where
        Self: Sized,
    {
        None
    }

    /// The tokens that it has taken and not released.
    fn held(&self) -> &[Incoming] {
        &[]
    }

    /// Visits those of them that would still stand alone on the stack, as far as it can tell.
    fn for_each_unreduced(&self, _tables: &'static Tables, visit: &mut dyn FnMut(Incoming)) {
        for &token in self.held() {
            visit(token);
        }
    }

    /// Forgets them.
    fn give_up(&mut self) {}

    /// Says that an error has just been dealt with, so the tokens that it holds are not quite what was written.
    fn note_repair(&mut self) {}

    /// After [`hold`](Self::hold) has halted, where the parse must go back to, if the error lies at an earlier token.
    fn retreat(&mut self, _tables: &'static Tables, _text: Text<'_>, _lexer: &mut dyn Lexer) -> Option<Retreat> {
        None
    }

    /// The error behind a [`Halt::Refused`].
    fn report(&self, _tables: &Tables, _text: Text<'_>, _stack: &[u16], _symbols: &Symbols) -> Option<Report> {
        None
    }
}

/// How a parse stood before the token that is to blame.
pub struct Retreat {
    pub position: Position,
    /// How many tokens it had taken.
    pub taken: usize,
    /// The span of the last of them, or if the text is too deep, of the token itself.
    pub last: Span,
    pub unfinished: Option<Unfinished>,
}
