//! The fast path of lexing, on which the automaton's states are code.

use core::marker::PhantomData;

use super::Scanner;
use crate::Span;
use crate::input::Text;
use crate::terminal::END;
use crate::tokens::{Fault, Source, Token};

/// What a quick scan finds after any skips.
pub enum Quick {
    Token(usize, Span),
    /// The scanner must take over at this offset.
    Defer(usize),
}

/// The common paths of a grammar's automaton, as the macro writes them.
pub trait QuickScan {
    fn scan(bytes: &[u8], at: usize, mode: usize) -> Quick;
}

/// Has no destructor, and lends none of its fields, so that they can live in registers.
pub(crate) struct QuickSource<'a, 's, Q> {
    /// Past the end while quick scans could take quadratic time: they then defer at once, and the scanner knows the place.
    at: usize,
    mode: usize,
    bytes: &'a [u8],
    scanner: &'s mut Scanner<'a>,
    quick: PhantomData<Q>,
}

impl<'a, 's, Q> QuickSource<'a, 's, Q> {
    #[inline(always)]
    pub fn new(scanner: &'s mut Scanner<'a>, text: Text<'a>) -> Self {
        Self { at: scanner.at, mode: 0, bytes: text.bytes(), scanner, quick: PhantomData }
    }
}

impl<Q: QuickScan> Source for QuickSource<'_, '_, Q> {
    type Payload = ();

    #[inline(always)]
    fn next(&mut self) -> Token<()> {
        match Q::scan(self.bytes, self.at, self.mode) {
            Quick::Token(terminal, span) => {
                self.at = span.end;
                Token { terminal, span, payload: Some(()) }
            }
            Quick::Defer(at) if at == self.bytes.len() && self.scanner.modes.is_empty() => {
                self.at = at;
                Token { terminal: END, span: Span::empty_at(at), payload: Some(()) }
            }
            Quick::Defer(at) => {
                self.at = at;
                self.next_compactly()
            }
        }
    }

    #[inline(always)]
    fn next_compactly(&mut self) -> Token<()> {
        if self.at <= self.bytes.len() {
            self.scanner.at = self.at;
        }
        let Token { terminal, span, .. } = deferred(self.scanner);
        self.at = if self.scanner.matcher.is_clear() { span.end } else { self.bytes.len() + 1 };
        self.mode = self.scanner.mode();
        Token { terminal, span, payload: Some(()) }
    }

    fn fault(&self, start: usize) -> Option<&Fault> {
        self.scanner.fault(start)
    }
}

#[cold]
fn deferred(scanner: &mut Scanner<'_>) -> Token<()> {
    scanner.next()
}
