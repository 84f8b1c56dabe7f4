//! A scanner with its layers, as a [`Lexer`].

use core::marker::PhantomData;

use gramlet_tables::Tables;

use super::fault::{Fault, Rejection, Unfinished};
use super::gaps::Gaps;
use super::interface::{Care, InlineLexer, Lexer, Request};
use super::layer::Layer;
use super::position::{Frames, Next, Position};
use super::quick::{Called, Shortcut};
use super::scanner::Scanner;
use super::unfinished::Wanted;
use crate::question::{Ask, TakesAll};
use crate::token::Token;

pub struct Layered<'t, L> {
    scanner: Scanner<'t>,
    layers: PhantomData<L>,
}

impl<'t, L> Layered<'t, L> {
    #[inline(always)]
    pub fn new(scanner: Scanner<'t>) -> Self {
        Self { scanner, layers: PhantomData }
    }
}

impl<L: Layer> Lexer for Layered<'_, L> {
    #[inline]
    fn start(&self) -> Position {
        Position { at: self.scanner.origin.max(self.scanner.text.start()), ..Position::default() }
    }

    #[inline]
    fn origin(&self) -> usize {
        self.scanner.origin
    }

    fn read(&mut self, position: &mut Position, parser: &dyn Ask, care: Care<'_>) -> Token {
        let scanner = &mut self.scanner;
        scanner.clear_notes();
        scanner.admit_quick_scan(position.at);
        // The quick scan does not note that it has come to the end of the text.
        let (shortcut, gaps) = match care {
            Care::Quick => (Called(scanner.quick), Gaps::NONE),
            Care::Thorough(gaps) => (Called(None), gaps),
        };
        let request = Request { tables: scanner.tables, shortcut, parser, gaps, from: position.at };
        L::read::<L>(scanner, position, request)
    }

    fn offer(&self, read: Next, from: Position, parser: &dyn Ask) -> Next {
        L::offer(&self.scanner, read, from, parser)
    }

    #[inline(always)]
    fn may_end_early(&self) -> bool {
        L::MAY_END_EARLY
    }

    fn enter(&mut self, position: &mut Position, token: Token) {
        L::enter(self.scanner.tables, &mut self.scanner.frames, position, token);
    }

    fn frames(&self) -> &Frames {
        &self.scanner.frames
    }

    fn fault(&self) -> Option<&Fault> {
        self.scanner.fault()
    }

    fn unfinished(&mut self, parser: &dyn Ask) -> Option<Unfinished> {
        let tables = self.scanner.tables;
        // The skips before a token are scanned too, so there may be several. The first that could be finished counts.
        for index in 0.. {
            let scan = self.scanner.open_scan(index)?;
            let takes = &|terminal| !scan.is_ahead && parser.takes(terminal);
            let taken_as = &|terminal| L::taken_as(tables, takes, terminal, scan.touches);
            let wanted = Wanted { allows_skips: L::allows_skips(tables, takes, scan.touches), taken_as };
            if let Some(unfinished) = L::complete(&mut self.scanner, scan, &wanted) {
                return Some(unfinished);
            }
        }
        None
    }

    fn diagnose(&self, rejection: &mut Rejection, parser: &dyn Ask) {
        L::diagnose::<L>(&self.scanner, rejection, parser);
    }
}

impl<L: Layer> InlineLexer for Layered<'_, L> {
    #[inline(always)]
    fn read_inline(&mut self, position: &mut Position, request: Request<'_, impl Shortcut, impl Ask + Copy>) -> Token {
        if L::NESTS {
            self.scanner.frames.settle(position.nesting);
        } else if !L::ASKS {
            // The parser's answers could change only the words of a fault, and the fast loop leaves those to the driver.
            let Request { tables, shortcut, gaps, from, .. } = request;
            return L::read::<L>(
                &mut self.scanner,
                position,
                Request { tables, shortcut, parser: TakesAll, gaps, from },
            );
        }
        L::read::<L>(&mut self.scanner, position, request)
    }

    #[inline(always)]
    fn enter_inline(&mut self, tables: &Tables, position: &mut Position, token: Token) {
        L::enter(tables, &mut self.scanner.frames, position, token);
    }

    fn afresh(&self) -> Option<Self> {
        let mut scanner = Scanner::new(self.scanner.tables, self.scanner.text, self.scanner.quick);
        scanner.origin = self.scanner.origin;
        Some(Self::new(scanner))
    }

    #[inline(always)]
    fn has_seen_end(&self) -> bool {
        self.scanner.has_seen_end
    }
}
