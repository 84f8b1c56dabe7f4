//! A grammar as the macro hands it over: as a type, for the code that is inlined, and as a `static`, for the rest.

use alloc::boxed::Box;

use gramlet_tables::Tables;

use crate::core::engine::{Engine, InlineEngine, Purpose};
use crate::core::lexer::Layer;
use crate::core::parse::Task;
use crate::mending::Remedies;
use crate::mending::catch::Unwind;
use crate::text::Text;

pub trait Compiled: 'static {
    type Engine: InlineEngine;
    type Layers: Layer;

    /// Where the fast loop is inlined, the widths and lengths in these become immediate operands.
    const TABLES: &'static Tables;
    const GRAMMAR: &'static Grammar;
}

/// The tables, and a pointer to each piece of code that they may call for. A program links those pieces and no others.
pub struct Grammar {
    pub(crate) tables: &'static Tables,
    pub(crate) new_engine: fn() -> Box<dyn Engine>,
    pub(crate) remedies: Remedies,
}

impl Grammar {
    pub const fn new<E: InlineEngine<Table: Unwind>>(tables: &'static Tables, has_hints: bool) -> Self {
        Self {
            tables,
            new_engine: || Box::new(E::new(Purpose::Diagnosis)),
            remedies: Remedies::new::<E::Table>(tables, has_hints),
        }
    }

    #[inline]
    pub(crate) fn task<'t>(&self, text: Text<'t>, entry: usize) -> Task<'t> {
        Task { tables: self.tables, new_engine: self.new_engine, text, entry }
    }
}
