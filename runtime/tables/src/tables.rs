//! All that parsing needs.

use crate::cells::{Cells, Lists, Productions, out_of_bounds};
use crate::context::Context;
use crate::lexer::Lexer;
use crate::ll::Ll;
use crate::lr::Lr;
use crate::spelling::Sieve;
use crate::splits::Splits;
use crate::terminal::{END, FIRST_OWN, TerminalInfo};

#[derive(Debug)]
pub struct Tables {
    pub engine: Engine,
    /// For each terminal, the LR states or LL goals in which `nonassoc` alone forbids it, in rising order. They are kept
    /// only if some token depends on the parser, since nothing else tells such a cell from an empty one.
    pub forbidden: Lists,
    pub terminals: &'static [TerminalInfo],
    /// Those that begin with more terminals come first.
    pub labels: &'static [Label],
    /// `None` under `#[tokens]`.
    pub lexer: Option<Lexer>,
    /// `None` if no token depends on the parser.
    pub context: Option<Context>,
    pub indentation: Option<Indentation>,
    /// The keywords that a name may be a misspelling of.
    pub sieves: &'static [Sieve],
    pub max_depth: usize,
    /// Whether any alternative holds `error`.
    pub catches: bool,
    /// Whether any token or skip has `#[push]` or `#[pop]`.
    pub has_modes: bool,
    pub ignore_case: bool,
}

/// The terminals of `#[indentation]`, which stand in a row.
#[derive(Clone, Copy, Debug)]
pub struct Indentation {
    pub newline: usize,
}

impl Indentation {
    #[inline(always)]
    pub const fn indent(self) -> usize {
        self.newline + 1
    }

    #[inline(always)]
    pub const fn dedent(self) -> usize {
        self.newline + 2
    }
}

#[derive(Debug)]
pub enum Engine {
    Lr(Lr),
    Ll(Ll),
    /// Ordered choice, which needs all the tokens at once.
    Backtrack(Ll),
}

impl Engine {
    #[inline(always)]
    pub const fn splits(&self) -> Option<&Splits> {
        match self {
            Self::Lr(lr) => lr.splits.as_ref(),
            Self::Ll(ll) | Self::Backtrack(ll) => ll.splits.as_ref(),
        }
    }
}

/// A rule with a `#[label]`.
#[derive(Debug)]
pub struct Label {
    pub text: &'static str,
    /// The LR states in which the rule may begin, or the LL goals that parse it. An `#[inline]` rule has none, and
    /// its label applies wherever all that it can begin with is expected.
    pub rows: Cells,
    /// The terminals that it can begin with.
    pub first: Cells,
}

impl Tables {
    /// # Panics
    ///
    /// If the algorithm is not an LR one. The macro names the engine that suits the table.
    #[inline(always)]
    pub const fn lr(&self) -> &Lr {
        match &self.engine {
            Engine::Lr(table) => table,
            Engine::Ll(_) | Engine::Backtrack(_) => mismatch(),
        }
    }

    /// # Panics
    ///
    /// If the algorithm is not a top-down one.
    #[inline(always)]
    pub const fn ll(&self) -> &Ll {
        match &self.engine {
            Engine::Ll(table) | Engine::Backtrack(table) => table,
            Engine::Lr(_) => mismatch(),
        }
    }

    /// # Panics
    ///
    /// Under `#[tokens]`.
    #[inline(always)]
    pub const fn lexer(&self) -> &Lexer {
        match &self.lexer {
            Some(lexer) => lexer,
            None => mismatch(),
        }
    }

    /// # Panics
    ///
    /// If no token depends on the parser.
    #[inline(always)]
    pub const fn context(&self) -> &Context {
        match &self.context {
            Some(context) => context,
            None => mismatch(),
        }
    }

    /// # Panics
    ///
    /// Without `#[indentation]`.
    #[inline(always)]
    pub const fn indentation(&self) -> Indentation {
        match self.indentation {
            Some(terminals) => terminals,
            None => mismatch(),
        }
    }

    #[inline(always)]
    pub const fn terminal(&self, terminal: usize) -> &'static TerminalInfo {
        if terminal < self.terminals.len() { &self.terminals[terminal] } else { out_of_bounds() }
    }

    #[inline(always)]
    pub const fn productions(&self) -> Productions {
        match &self.engine {
            Engine::Lr(lr) => lr.productions,
            Engine::Ll(ll) | Engine::Backtrack(ll) => ll.productions,
        }
    }

    #[inline(always)]
    pub const fn backtracks(&self) -> bool {
        matches!(self.engine, Engine::Backtrack(_))
    }

    /// Whether what comes before a text can change how it is cut into tokens.
    #[inline(always)]
    pub const fn lexes_in_context(&self) -> bool {
        self.nests() || self.context.is_some()
    }

    /// Whether the lexer keeps a stack, of modes or of brackets and blocks.
    #[inline(always)]
    pub const fn nests(&self) -> bool {
        self.has_modes || self.indentation.is_some()
    }

    /// Whether a terminal is the built-in `NEWLINE`, `INDENT` or `DEDENT`.
    #[inline(always)]
    pub const fn is_layout(&self, terminal: usize) -> bool {
        matches!(self.indentation, Some(it) if it.newline <= terminal && terminal <= it.dedent())
    }

    /// Whether a terminal's text is part of the spans of the rules that hold it.
    #[inline(always)]
    pub const fn counts_in_spans(&self, terminal: usize) -> bool {
        !self.is_layout(terminal)
    }

    /// The terminals that a text can hold: the grammar's own, and then the end.
    #[inline]
    pub fn alphabet(&self) -> impl Iterator<Item = usize> + use<> {
        let count = self.terminals.len();
        (FIRST_OWN..count + 1).map(move |terminal| if terminal == count { END } else { terminal })
    }
}

#[cold]
const fn mismatch() -> ! {
    panic!("a grammar's code is run on tables that it was not written for")
}
