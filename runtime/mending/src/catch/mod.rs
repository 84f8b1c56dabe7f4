//! `error` alternatives, as in yacc: unwind to where `error` may stand, and skip to a token that may follow it.

mod plan;
mod skip;
mod unwind;

use gramlet_core::engine::InlineEngine;
use gramlet_core::grammar::Compiled;
use gramlet_core::lexer::Lexer;
use gramlet_core::parse::Parse;
use gramlet_tables::Tables;

pub(super) use plan::Catch;
pub use unwind::Unwind;

/// This module's code, as recovery calls it.
#[derive(Clone, Copy)]
pub struct Catcher {
    /// `None` if no alternative can take the text at which a parse has halted.
    pub(super) plan: fn(&Parse<'_>, &mut dyn Lexer) -> Option<Catch>,
    /// Leaves the parse ready to take the plan's token.
    pub(super) apply: fn(&Catch, &mut Parse<'_>),
}

impl Catcher {
    /// `None` if no alternative holds `error`.
    pub const fn of<T: Unwind>(tables: &Tables) -> Option<Self> {
        if tables.catches {
            Some(Self { plan: |parse, lexer| Catch::plan(parse, lexer, T::unwind), apply: Catch::apply })
        } else {
            None
        }
    }
}

/// Every grammar. The choice is made at compile time, so a program holds this module only if it recovers with it.
pub trait Catching: Compiled {
    const CATCHER: Option<Catcher>;
}

impl<G: Compiled<Engine: InlineEngine<Table: Unwind>>> Catching for G {
    const CATCHER: Option<Catcher> = Catcher::of::<<G::Engine as InlineEngine>::Table>(G::TABLES);
}
