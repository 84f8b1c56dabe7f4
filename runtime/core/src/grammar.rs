//! A grammar as the macro hands it over: as a type, for the code that is inlined, and as a `static`, for the rest.

use alloc::boxed::Box;

use gramlet_tables::Tables;

use crate::engine::{Engine, Halt, InlineEngine, Purpose, boxed};
use crate::error::{Error, Report};
use crate::lexer::{Layer, Lexer};
use crate::parse::{Listener, Parse, Task};
use crate::report::{Hinter, report};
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
    pub tables: &'static Tables,
    pub new_engine: fn() -> Box<dyn Engine>,
    hinter: &'static dyn Hinter,
}

impl Grammar {
    pub const fn new<E: InlineEngine>(tables: &'static Tables, hinter: &'static dyn Hinter) -> Self {
        Self { tables, new_engine: || boxed(E::new(Purpose::Diagnosis)), hinter }
    }

    #[inline]
    pub fn task<'t>(&self, text: Text<'t>, entry: usize) -> Task<'t> {
        Task { tables: self.tables, new_engine: self.new_engine, text, entry }
    }

    /// Reads a text from its start up to its first error, unless the listener stops it sooner.
    #[inline]
    pub fn read<'t>(&self, task: Task<'t>, lexer: &mut dyn Lexer, listener: &mut dyn Listener) -> (Parse<'t>, Halt) {
        task.read_again(lexer, &mut *self.hinter.supervisor(), listener)
    }

    /// The error that a halt means, if it means one.
    #[inline]
    pub fn report(&self, parse: &Parse<'_>, halt: Halt, lexer: &mut dyn Lexer) -> Option<Report> {
        report(parse, halt, lexer, self.hinter)
    }

    /// A report as users get it. `cause` is the error of the action that has failed, if one has.
    pub fn error<E>(&self, text: Text<'_>, report: Report, cause: Option<E>) -> Error<E> {
        report.into_error(text, self.hinter.width(), cause)
    }
}
