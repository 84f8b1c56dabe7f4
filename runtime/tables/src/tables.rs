//! All that parsing needs.

use crate::cells::{Cells, Productions};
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
    pub terminals: &'static [TerminalInfo],
    /// Those that begin with more terminals come first.
    pub labels: &'static [Label],
    /// `None` under `#[tokens]`.
    pub lexer: Option<Lexer>,
    /// `None` if no token depends on the parser.
    pub context: Option<Context>,
    /// The keywords that a name may be a misspelling of.
    pub sieves: &'static [Sieve],
    pub max_depth: usize,
    /// Whether any alternative holds `error`.
    pub catches: bool,
    /// Whether any token or skip has `#[push]` or `#[pop]`.
    pub has_modes: bool,
    pub ignore_case: bool,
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

    /// Whether a text may have two readings.
    #[inline(always)]
    pub const fn may_tie(&self) -> bool {
        matches!(self.engine.splits(), Some(Splits { ties: Some(_), .. }))
    }

    /// Whether what comes before a text can change how it is cut into tokens.
    #[inline(always)]
    pub const fn lexes_in_context(&self) -> bool {
        self.has_modes || self.context.is_some()
    }

    /// The terminals that a text can hold: the grammar's own, and then the end.
    #[inline]
    pub fn alphabet(&self) -> impl Iterator<Item = usize> + use<> {
        let count = self.terminals.len();
        (FIRST_OWN..count + 1).map(move |terminal| if terminal == count { END } else { terminal })
    }
}
