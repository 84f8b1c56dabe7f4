//! Finds the span of an action that has failed.
//!
//! Parsing is repeatable. So the text is read again, with spans and without actions, up to the reduction that failed,
//! and a parse that succeeds keeps no spans for the sake of its errors.

use gramlet_tables::Tables;

use super::actions::Part;
use crate::driver::{Listener, Shifted, Spans};
use crate::engine::Halt;
use crate::text::Span;

/// A part of the handle of a parse's `count`th reduction.
#[derive(Clone, Copy)]
pub(super) struct Reduction {
    pub count: usize,
    pub part: Part,
}

impl Reduction {
    pub const NEVER: Self = Self { count: usize::MAX, part: [0, 0] };
}

pub(super) struct Locator {
    tables: &'static Tables,
    sought: Reduction,
    spans: Spans,
    pub span: Span,
}

impl Locator {
    pub fn new(tables: &'static Tables, sought: Reduction) -> Self {
        Self { tables, sought, spans: Spans::default(), span: Span::default() }
    }
}

impl Listener<()> for Locator {
    fn shift(&mut self, shifted: Shifted<()>) -> Result<(), Halt> {
        self.spans.shift(self.tables, shifted.token);
        Ok(())
    }

    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        let length = self.tables.productions().length(production);
        self.sought.count -= 1;
        if self.sought.count == 0 {
            let [from, to] = self.sought.part.map(|depth| length.min(depth.into()));
            self.span = self.spans.of(from, to);
            return Err(Halt::Stopped);
        }
        self.spans.merge(length);
        Ok(())
    }

    /// So it counts the same reductions as the actions do.
    fn skips_idle(&self) -> bool {
        true
    }

    fn discard(&mut self, count: usize) {
        self.spans.pop(count);
    }
}
