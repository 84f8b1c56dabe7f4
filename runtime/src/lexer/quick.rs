//! The scanner, with a grammar's quick scan inlined into the loop that reads from it.

use core::marker::PhantomData;

use gramlet_tables::Tables;

use super::code::QuickScan;
use super::scanner::Scanner;
use super::source::{Lexer, Position, Source, Token};

pub(crate) struct Compiled<'a, Q> {
    pub scanner: Scanner<'a>,
    quick: PhantomData<Q>,
}

impl<'a, Q> Compiled<'a, Q> {
    #[inline(always)]
    pub fn new(scanner: Scanner<'a>) -> Self {
        Self { scanner, quick: PhantomData }
    }
}

impl<Q: QuickScan> Source for Compiled<'_, Q> {
    type Payload = ();

    #[inline(always)]
    fn lexer(&mut self) -> &mut dyn Lexer {
        &mut self.scanner
    }

    #[inline(always)]
    fn quick(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        position: &mut Position,
        takes: impl FnMut(usize) -> bool,
    ) -> Option<Token> {
        let mode = if tables.has_modes { position.modes.current.into() } else { 0 };
        Scanner::accept(tables, bytes, Q::scan(bytes, position.at, mode), position, takes)
    }

    #[inline(always)]
    fn enter(&mut self, tables: &Tables, position: &mut Position, token: Token) -> bool {
        Source::enter(&mut self.scanner, tables, position, token)
    }

    #[inline(always)]
    fn payload(&mut self, _: Position) -> Option<()> {
        Some(())
    }
}
