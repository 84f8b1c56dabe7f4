//! A guess at the cause of an error, which follows "expected this, found that" in brackets.
//!
//! A hint is given only if following it would get past the error. Each has a file, with a function `of` that says at
//! compile time whether a grammar's tables could ever call for it.

mod another_mode;
mod apart;
mod hint;
mod misspelt;
mod misspelt_earlier;
mod reserved;
mod slips;
mod unclosed;

use alloc::boxed::Box;
use alloc::string::String;

use gramlet_core::lexer::Lexer;
use gramlet_core::parse::Supervisor;
use gramlet_core::report::{Facts, Hinter};
use gramlet_core::text::{Width, exact_width};
use gramlet_tables::Tables;

use super::spelling::SpellChecker;
use hint::Hint;

/// The hints of one grammar.
pub struct Hints {
    /// The first that has something to say is given.
    all: [Option<Hint>; 7],
    supervisor: fn() -> Box<dyn Supervisor>,
}

impl Hints {
    pub const fn of(tables: &Tables) -> Self {
        let all = [
            apart::of(tables),
            another_mode::of(tables),
            reserved::of(tables),
            misspelt::of(tables),
            misspelt_earlier::of(tables),
            unclosed::of(tables),
            slips::of(tables),
        ];
        if misspelt_earlier::needs_checker(tables) {
            Self { all, supervisor: || Box::new(SpellChecker::default()) }
        } else {
            Self { all, supervisor: || Box::new(()) }
        }
    }
}

impl Hinter for Hints {
    fn hint(&self, facts: &Facts<'_>, lexer: &mut dyn Lexer) -> Option<String> {
        self.all.iter().flatten().find_map(|hint| hint(facts, lexer))
    }

    fn supervisor(&self) -> Box<dyn Supervisor> {
        (self.supervisor)()
    }

    fn width(&self) -> Width {
        exact_width
    }
}
