//! `error` alternatives, as in yacc: unwind to where `error` may stand, and skip to a token that may follow it.

mod plan;
mod skip;
mod unwind;

use gramlet_tables::Tables;

pub(super) use plan::Catch;
pub use unwind::Unwind;

use crate::core::lexer::Lexer;
use crate::core::parse::Parse;

/// This module's code, as recovery calls it.
#[derive(Clone, Copy)]
pub(super) struct Catcher {
    /// `None` if no alternative can take the text at which a parse has halted.
    pub plan: fn(&Parse<'_>, &mut dyn Lexer) -> Option<Catch>,
    /// Leaves the parse ready to take the plan's token.
    pub apply: fn(&Catch, &mut Parse<'_>),
}

impl Catcher {
    pub const fn of<T: Unwind>(tables: &Tables) -> Option<Self> {
        if tables.catches {
            Some(Self { plan: |parse, lexer| Catch::plan(parse, lexer, T::unwind), apply: Catch::apply })
        } else {
            None
        }
    }
}
