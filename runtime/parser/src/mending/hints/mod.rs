//! A guess at the cause of an error, which follows "expected this, found that" in brackets.
//!
//! A hint is given only if following it would get past the error. Each has a file, with a function `of` that says at
//! compile time whether a grammar's tables could ever call for it.

mod another_mode;
mod apart;
mod misspelt;
mod misspelt_earlier;
mod reserved;
mod slips;
mod unclosed;

use alloc::string::String;

use gramlet_tables::{Tables, TerminalInfo};

use super::spelling::{Misspelling, Proofreader, SpellChecker};
use crate::core::engine::Halt;
use crate::core::lexer::{Lexer, Rejection};
use crate::core::parse::{Listener, Parse, Task};
use crate::core::report::{ExpectedSet, report};
use crate::error::Report;

/// What is known of an error.
struct Facts<'a> {
    parse: &'a Parse<'a>,
    rejection: &'a Rejection,
    expected: &'a ExpectedSet,
    /// An earlier name that would have got past the error, had it been a keyword.
    misspelling: Option<Misspelling>,
}

impl Facts<'_> {
    fn tables(&self) -> &'static Tables {
        self.parse.task.tables
    }

    fn info(&self, terminal: usize) -> &'static TerminalInfo {
        &self.tables().terminals[terminal]
    }

    /// The text of the token that was rejected.
    fn found(&self) -> &[u8] {
        self.parse.task.text.part(self.rejection.token.span)
    }
}

type Hint = fn(&Facts<'_>, &mut dyn Lexer) -> Option<String>;

/// Reads a text again up to its first error, and gives the misspelling that it has noticed on the way.
type Proofread = for<'t> fn(Task<'t>, &mut dyn Lexer, &mut dyn Listener) -> (Parse<'t>, Halt, Option<Misspelling>);

/// The hints of one grammar.
#[derive(Clone, Copy)]
pub struct Hints {
    /// The first that has something to say is given.
    all: [Option<Hint>; 7],
    proofread: Option<Proofread>,
}

impl Hints {
    pub const NONE: Self = Self { all: [None; 7], proofread: None };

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
        Self { all, proofread: if misspelt_earlier::needs_checker(tables) { Some(proofread) } else { None } }
    }

    /// Reads a text from its start up to its first error, unless the listener stops it sooner.
    pub fn read<'t>(&self, task: Task<'t>, lexer: &mut dyn Lexer, listener: &mut dyn Listener) -> Halted<'_, 't> {
        let (parse, halt, misspelling) = match self.proofread {
            Some(proofread) => proofread(task, lexer, listener),
            None => {
                let (parse, halt) = task.read_again(lexer, &mut (), listener);
                (parse, halt, None)
            }
        };
        Halted { hints: self, parse, halt, misspelling }
    }

    /// The error that a halt means, if it means one.
    pub fn report(&self, parse: &Parse<'_>, halt: Halt, lexer: &mut dyn Lexer) -> Option<Report> {
        self.report_with(parse, halt, lexer, None)
    }

    /// The same, for a parse whose spelling has been checked.
    pub(super) fn report_with(
        &self,
        parse: &Parse<'_>,
        halt: Halt,
        lexer: &mut dyn Lexer,
        misspelling: Option<Misspelling>,
    ) -> Option<Report> {
        report(parse, halt, lexer, &|lexer, rejection, expected| {
            let facts = Facts { parse, rejection, expected, misspelling };
            self.all.iter().flatten().find_map(|hint| hint(&facts, lexer))
        })
    }
}

/// A parse that has halted, with all that the hints need to know of the way there.
pub struct Halted<'h, 't> {
    hints: &'h Hints,
    pub parse: Parse<'t>,
    pub halt: Halt,
    misspelling: Option<Misspelling>,
}

impl Halted<'_, '_> {
    /// As [`Hints::report`].
    pub fn report(&self, lexer: &mut dyn Lexer) -> Option<Report> {
        self.hints.report_with(&self.parse, self.halt, lexer, self.misspelling)
    }
}

fn proofread<'t>(
    task: Task<'t>,
    lexer: &mut dyn Lexer,
    listener: &mut dyn Listener,
) -> (Parse<'t>, Halt, Option<Misspelling>) {
    let mut proofreader = Proofreader(SpellChecker::default());
    let (parse, halt) = task.read_again(lexer, &mut proofreader, listener);
    (parse, halt, proofreader.0.misspelling)
}

/// Whether some terminal of a grammar matches a pattern. A constant function can take no closure.
macro_rules! has_terminal {
    ($tables:expr, $pattern:pat) => {{
        let mut rest = $tables.terminals;
        while let [first, others @ ..] = rest
            && !matches!(first, $pattern)
        {
            rest = others;
        }
        !rest.is_empty()
    }};
}
use has_terminal;
