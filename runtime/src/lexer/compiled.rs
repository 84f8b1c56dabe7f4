//! The scanner as a [`Source`]: with a grammar's quick scan inlined into the loop that reads from it, or else called.

use alloc::vec::Vec;
use core::marker::PhantomData;

use gramlet_tables::Tables;

use super::code::{Code, QuickScan};
use super::quick;
use super::scanner::Scanner;
use super::source::{Gap, Lexer, Position, Source, Token};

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
        gaps: Option<&mut Vec<Gap>>,
    ) -> Option<Token> {
        quick::read::<Q>(self.scanner.parts(tables), bytes, position, takes, gaps)
    }

    #[inline(always)]
    fn enter(&mut self, tables: &Tables, position: &mut Position, token: Token) -> bool {
        quick::enter(self.scanner.parts(tables), position, token)
    }

    #[inline(always)]
    fn payload(&mut self, _: Position) -> Option<()> {
        Some(())
    }
}

impl Source for Scanner<'_> {
    type Payload = ();

    #[inline(always)]
    fn lexer(&mut self) -> &mut dyn Lexer {
        self
    }

    #[inline(always)]
    fn quick(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        position: &mut Position,
        takes: impl FnMut(usize) -> bool,
        gaps: Option<&mut Vec<Gap>>,
    ) -> Option<Token> {
        quick::read::<Code>(self.parts(tables), bytes, position, takes, gaps)
    }

    #[inline(always)]
    fn enter(&mut self, tables: &Tables, position: &mut Position, token: Token) -> bool {
        quick::enter(self.parts(tables), position, token)
    }

    #[inline(always)]
    fn payload(&mut self, _: Position) -> Option<()> {
        Some(())
    }
}
