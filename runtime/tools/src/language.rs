//! A grammar with one of its entries, whatever its kind of input.

use alloc::boxed::Box;
use alloc::vec::Vec;

use gramlet_core::engine::Halt;
use gramlet_core::error::{Error, Report};
use gramlet_core::grammar::Grammar;
use gramlet_core::lexer::{Layer, Layered, LexemeFn, Lexer, ScanFn, Scanner};
use gramlet_core::parse::{Parse, Task};
use gramlet_core::text::Text;
use gramlet_mending::catch::Catcher;
use gramlet_mending::recovery::{Means, Outcome, Recovering, Recovery};
use gramlet_tables::{Outline, RuleInfo, Tables};

use super::entries::Built;

/// What depends on the types of a grammar's engine and layers is here as a pointer. So the tools are compiled once.
#[derive(Clone, Copy)]
pub(super) struct Language {
    pub grammar: &'static Grammar,
    pub tables: &'static Tables,
    pub catcher: Option<Catcher>,
    pub outline: &'static Outline,
    pub entry: usize,
    pub quick: Option<ScanFn>,
    pub layered: for<'t> fn(Scanner<'t>) -> Box<dyn Lexer + 't>,
    pub lexeme: LexemeFn,
    pub build_tree: fn(&Language, Text<'_>) -> Built,
}

impl Language {
    /// With its first entry.
    pub const fn new<L: Layer>(
        grammar: &'static Grammar,
        catcher: Option<Catcher>,
        outline: &'static Outline,
        quick: Option<ScanFn>,
        build_tree: fn(&Language, Text<'_>) -> Built,
    ) -> Self {
        Self {
            grammar,
            tables: grammar.tables,
            catcher,
            outline,
            entry: 0,
            quick,
            layered: |scanner| Box::new(Layered::<L>::new(scanner)),
            lexeme: L::lexeme::<L>,
            build_tree,
        }
    }

    pub fn task(self, text: Text<'_>) -> Task<'_> {
        self.grammar.task(text, self.entry)
    }

    pub fn scanner(self, text: Text<'_>) -> Scanner<'_> {
        Scanner::new(self.tables, text, self.quick)
    }

    pub fn lexer<'t>(self, scanner: Scanner<'t>) -> Box<dyn Lexer + 't> {
        (self.layered)(scanner)
    }

    pub fn accepts(self, text: Text<'_>) -> bool {
        let lexer = &mut *self.lexer(self.scanner(text));
        Parse::new(self.task(text), lexer).run(lexer, &mut (), &mut ()) == Halt::Accepted
    }

    /// Parses with recovery, by the driver alone.
    pub fn recover<'t>(self, text: Text<'t>, means: Means, listener: &mut impl Recovering) -> (Parse<'t>, Outcome) {
        let lexer = &mut *self.lexer(self.scanner(text));
        let mut parse = Parse::recording(self.task(text), lexer);
        let mut recovery = Recovery::new(self.grammar, self.catcher, means);
        loop {
            let halt = parse.run(lexer, &mut recovery.director, listener);
            if !recovery.resume(&mut parse, halt, lexer, listener) {
                return (parse, recovery.outcome);
            }
        }
    }

    pub fn errors(self, text: Text<'_>, reports: Vec<Report>) -> Vec<Error> {
        reports.into_iter().map(|report| self.grammar.error(text, report, None)).collect()
    }

    pub fn start(self) -> &'static RuleInfo {
        &self.outline.rules[self.outline.entries.get(self.entry)]
    }

    /// The rule that a symbol is, unless it is a terminal.
    pub fn rule(self, symbol: usize) -> Option<&'static RuleInfo> {
        symbol.checked_sub(self.tables.terminals.len()).map(|rule| &self.outline.rules[rule])
    }

    /// The left-hand side and the right-hand side of each production.
    pub fn productions(self) -> Vec<(usize, Vec<usize>)> {
        let mut symbols = self.outline.sides.iter();
        let productions = self.tables.productions();
        let production = |it: usize| (productions.symbol(it), symbols.by_ref().take(productions.length(it)).collect());
        (0..productions.count()).map(production).collect()
    }
}
