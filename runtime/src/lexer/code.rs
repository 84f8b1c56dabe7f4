//! The parts of a grammar's lexer that are code, and so cannot stand in its tables.

use gramlet_tables::Tables;

use super::contextual::{self, Choose};
use super::layout::{self, Enter, Place};
use crate::error::LexError;
use crate::text::Span;

/// What a quick scan finds.
pub enum Quick {
    Token(usize, Span),
    /// With the number of its lexeme.
    Skip(usize, Span),
    /// The scanner must take over at this offset.
    Defer(usize),
}

#[derive(Clone, Copy, Debug)]
pub enum Extend {
    Str(fn(&str, &str) -> Result<usize, LexError>),
    Bytes(fn(&[u8], &[u8]) -> Result<usize, LexError>),
}

/// What the macro writes for a grammar's lexer.
pub trait QuickScan {
    const EXTENSIONS: &'static [Extend];

    /// The common paths of the automaton. It passes over skips, unless it is asked to stop at each.
    fn scan<const STOPS_AT_SKIPS: bool>(bytes: &[u8], at: usize, mode: usize) -> Quick;
}

type Scan = fn(&[u8], usize, usize) -> Quick;

/// A [`QuickScan`] as a value, for the code that is compiled once. Make it in a constant, so that a program links only
/// what its grammar uses.
#[derive(Clone, Copy)]
pub struct Code {
    pub extensions: &'static [Extend],
    pub scan: Option<Scan>,
    /// `None` if no token depends on the parser.
    pub(super) choose: Option<Choose>,
    /// `None` without `#[indentation]`.
    pub(super) layout: Option<(Place, Enter)>,
}

impl Code {
    pub const fn of<Q: QuickScan>(tables: &Tables) -> Self {
        Self { scan: Some(Q::scan::<true>), ..Self::without_scan(tables, Q::EXTENSIONS) }
    }

    /// For a caller that is not worth a second copy of the quick scan.
    pub const fn without_scan(tables: &Tables, extensions: &'static [Extend]) -> Self {
        Self {
            extensions,
            scan: None,
            choose: if tables.context.is_some() { Some(contextual::choose) } else { None },
            layout: if tables.indentation.is_some() { Some((layout::place, layout::enter)) } else { None },
        }
    }
}
