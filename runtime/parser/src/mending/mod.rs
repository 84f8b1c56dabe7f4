//! What was meant: hints in messages, and going on after an error.
//!
//! | module | job |
//! |---|---|
//! | [`hints`] | a guess at the cause of an error, in words |
//! | [`spelling`] | names that are nearly keywords |
//! | [`recovery`] | repairs and panic mode, and the loop that parses on after them |
//! | [`catch`] | `error` alternatives |
//!
//! All of it tries its guesses on forks of a parse's [cursor](crate::core::parse::Cursor), and [`race`]s them over the text
//! that follows. So it works alike with every engine and every lexer.

mod brackets;
pub mod catch;
pub mod hints;
mod race;
pub mod recovery;
mod spelling;

use gramlet_tables::Tables;

use catch::{Catcher, Unwind};
use hints::Hints;

/// Those that one grammar has a use for. It is made at compile time, so a program holds the code of no others.
#[derive(Clone, Copy)]
pub struct Remedies {
    pub hints: Hints,
    /// `None` if no alternative holds `error`.
    catcher: Option<Catcher>,
}

impl Remedies {
    pub const fn new<T: Unwind>(tables: &Tables, has_hints: bool) -> Self {
        Self { hints: if has_hints { Hints::of(tables) } else { Hints::NONE }, catcher: Catcher::of::<T>(tables) }
    }
}
