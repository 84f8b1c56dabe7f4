//! What the lexer needs to know of tokens that depend on the parser: `contextual` ones, and those written with `~`.

use crate::cells::Cells;

#[derive(Debug)]
pub struct Context {
    /// The [`Standing`] of each terminal.
    pub standings: Cells,
    /// For each terminal `X`, the terminal `~X`, or 0.
    pub twins: Cells,
    /// The terminals that are written with `~`.
    pub touching: Cells,
    /// Those of them that can tie with a skip.
    pub rivals_of_skips: Cells,
}

/// How a terminal depends on its place.
#[derive(Clone, Copy, Debug, Default)]
pub struct Standing {
    /// It exists only where the parser can take it.
    pub is_contextual: bool,
    /// If it is left out, another token may take its place. Otherwise there is an error either way, and no need to ask.
    pub is_contested: bool,
    /// It does not match before a letter, a digit or `_`.
    pub is_whole_word: bool,
    /// It is written with `~`.
    pub touches: bool,
}

impl Standing {
    pub fn encode(self) -> usize {
        let bits = [self.is_contextual, self.is_contested, self.is_whole_word, self.touches];
        bits.into_iter().rev().fold(0, |cell, bit| cell << 1 | usize::from(bit))
    }
}

impl Context {
    #[inline(always)]
    pub fn standing(&self, terminal: usize) -> Standing {
        let cell = self.standings.get(terminal);
        Standing {
            is_contextual: cell & 1 != 0,
            is_contested: cell & 2 != 0,
            is_whole_word: cell & 4 != 0,
            touches: cell & 8 != 0,
        }
    }

    /// The terminal `~X`, if the grammar has it.
    #[inline(always)]
    pub fn twin(&self, terminal: usize) -> Option<usize> {
        Some(self.twins.get(terminal)).filter(|&twin| twin != 0)
    }

    /// Whether any token is written with `~`.
    #[inline(always)]
    pub const fn has_twins(&self) -> bool {
        !self.touching.is_empty()
    }
}
