//! Reads a text again, to learn what the first reading did not stop to note.
//!
//! Parsing is repeatable. So a parse keeps nothing for the sake of errors that may never come: no spans, no record of its
//! symbols, and in the fast loop not even its stack as it stood before the last token.

use gramlet_tables::Tables;

use super::driver::{Parse, Supervisor, Task};
use super::listener::Listener;
use crate::engine::Halt;
use crate::lexer::Lexer;
use crate::symbols::Symbols;
use crate::text::Span;

impl<'t> Task<'t> {
    /// Runs the driver from the start, with a record of its symbols, until it halts. That is at the first error, unless
    /// the supervisor or the listener stops it sooner.
    pub fn read_again(
        self,
        lexer: &mut dyn Lexer,
        supervisor: &mut dyn Supervisor,
        listener: &mut dyn Listener,
    ) -> (Parse<'t>, Halt) {
        let mut parse = Parse::recording(self, lexer);
        let halt = parse.run(lexer, supervisor, listener);
        (parse, halt)
    }
}

/// Some of the symbols of a handle, as [`Spans::of`](crate::spans::Spans::of) counts them. An action of an
/// `#[inline]` rule covers only a part of the production that it stands in.
pub type Part = [u16; 2];

/// A part of the handle of one of a parse's reductions.
#[derive(Clone, Copy)]
pub struct Reduction {
    /// From 1. Those that a listener may [skip](Listener::skips_idle) do not count.
    pub number: usize,
    pub part: Part,
}

impl Reduction {
    /// Its span, when the symbols of a production are on top of a record.
    pub fn span(self, tables: &Tables, production: usize, symbols: &Symbols) -> Span {
        // Productions of different lengths may share their code, which then names the longest.
        let length = tables.productions().length(production);
        let [from, to] = self.part.map(|depth| length.min(depth.into()));
        symbols.spans.of(from, to)
    }
}

/// Stops a parse at the reduction whose action has failed, to find its span.
pub struct Locator {
    tables: &'static Tables,
    /// `None` to let the parse run on.
    sought: Option<Reduction>,
    reductions: usize,
    pub span: Span,
}

impl Locator {
    pub fn new(tables: &'static Tables, sought: Option<Reduction>) -> Self {
        Self { tables, sought, reductions: 0, span: Span::default() }
    }
}

impl Listener for Locator {
    fn reduce(&mut self, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        self.reductions += 1;
        match (self.sought, symbols) {
            (Some(sought), Some(symbols)) if sought.number == self.reductions => {
                self.span = sought.span(self.tables, production, symbols);
                Err(Halt::Stopped)
            }
            _ => Ok(()),
        }
    }
}
