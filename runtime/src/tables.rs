//! The static data that the macro emits for a grammar.
//!
//! These are constants that point at byte strings. The hot loops are inlined where the constants are known, so widths
//! and lengths become immediate operands, and nothing is decoded at start-up.

use crate::engine::Engine;
use crate::lexer::Lexer;
use crate::terminal::{END, FIRST_OWN, Terminal, TerminalInfo};

/// All that parsing needs.
#[derive(Debug)]
pub struct Tables {
    pub engine: Engine,
    pub productions: Productions,
    pub terminals: &'static [TerminalInfo],
    /// Those that begin with more terminals come first.
    pub labels: &'static [Label],
    /// `None` under `#[tokens]`.
    pub lexer: Option<Lexer>,
    pub max_depth: usize,
    /// Whether any alternative holds `error`.
    pub catches: bool,
}

impl Tables {
    pub(crate) fn terminal(&self, terminal: usize) -> Terminal {
        Terminal(&self.terminals[terminal])
    }

    /// The terminals that a text can hold: the grammar's own, and then the end.
    pub(crate) fn alphabet(&self) -> impl Iterator<Item = usize> + use<> {
        let count: usize = self.terminals.len();
        (FIRST_OWN..count + 1).map(move |terminal| if terminal == count { END } else { terminal })
    }
}

/// A rule with a `#[label]`.
#[derive(Debug)]
pub struct Label {
    pub text: &'static str,
    /// The LR states in which the rule may begin, or the LL goals that parse it. An `#[inline]` rule has none, and
    /// its label applies wherever all that it can begin with is expected.
    pub places: Cells,
    /// The terminals that it can begin with.
    pub first: Cells,
}

/// Little-endian 16-bit numbers. A byte string is a single token, which keeps large tables cheap to compile.
#[derive(Clone, Copy, Debug)]
pub struct Cells(&'static [[u8; 2]]);

impl Cells {
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> usize {
        u16::from_le_bytes(self.0[index]) as usize
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = usize> {
        (0..self.len()).map(move |index| self.get(index))
    }
}

/// A table with rows and columns. A large one is cut into pages, and equal pages are stored once.
#[derive(Clone, Copy, Debug)]
pub struct Matrix {
    pub width: usize,
    /// The logarithm of a page's size, or 0 if the table is dense.
    pub page_bits: u32,
    pub pages: Cells,
    pub cells: Cells,
}

impl Matrix {
    #[inline(always)]
    pub(crate) fn get(&self, row: usize, column: usize) -> usize {
        let at: usize = row * self.width + column;
        if self.page_bits == 0 {
            return self.cells.get(at);
        }
        let page: usize = self.pages.get(at >> self.page_bits);
        self.cells.get(page << self.page_bits | at & ((1 << self.page_bits) - 1))
    }
}

/// For each production: its length, and then its rule. As symbols, the rules are numbered after the terminals.
#[derive(Clone, Copy, Debug)]
pub struct Productions(pub Cells);

impl Productions {
    #[inline(always)]
    pub(crate) fn length(self, production: usize) -> usize {
        self.0.get(2 * production)
    }

    #[inline(always)]
    pub(crate) fn symbol(self, production: usize) -> usize {
        self.0.get(2 * production + 1)
    }

    pub(crate) fn count(self) -> usize {
        self.0.len() / 2
    }
}
