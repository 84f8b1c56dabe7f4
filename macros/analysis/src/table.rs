//! A table of either family.

use crate::grammar::Terminal;
use crate::settle::Usage;
use crate::{ll, lr};

/// A parse table, with any conflicts that it holds.
#[derive(Debug)]
pub enum Table {
    Ll(ll::Table),
    Lr(lr::Table),
}

impl Table {
    pub fn has_conflicts(&self) -> bool {
        match self {
            Self::Ll(table) => !table.conflicts.is_empty(),
            Self::Lr(table) => !table.conflicts.is_empty(),
        }
    }

    /// The cells that reject only because of `nonassoc`, as rows and terminals.
    pub fn forbidden_cells(&self) -> Vec<(usize, Terminal)> {
        match self {
            Self::Ll(table) => table.forbidden_cells(),
            Self::Lr(table) => table.forbidden_cells(),
        }
    }

    /// The declarations that settled a conflict.
    pub fn usage(&self) -> &Usage {
        match self {
            Self::Ll(table) => &table.usage,
            Self::Lr(table) => &table.usage,
        }
    }

    pub fn usage_mut(&mut self) -> &mut Usage {
        match self {
            Self::Ll(table) => &mut table.usage,
            Self::Lr(table) => &mut table.usage,
        }
    }
}
