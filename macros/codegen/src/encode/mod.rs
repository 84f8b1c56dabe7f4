//! Gathers what the analysis has built, and what the grammar says of its tokens, into the runtime's own types.
//!
//! The result is a value, not tokens. `emit` prints it as a constant, and the tests hand it straight to the runtime, so
//! both see the same tables. It is leaked, because the runtime takes it for `'static`. That happens once for each
//! grammar, in a compiler that is about to hold a copy of it anyway.

mod context;
mod labels;
mod lexer;
mod outline;
mod terminals;

use gramlet_analysis::grammar::{Grammar, Production, Terminal};
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Table, ll};
use gramlet_tables::{Engine, Indentation, Outline, Tables, Ties};

use crate::build::Built;
use crate::lower::{Lowered, Storage};
use crate::report;

const DEFAULT_MAX_DEPTH: usize = 10_000;

pub struct Encoded {
    pub tables: &'static Tables,
    /// `None` under `#[tokens]`.
    pub outline: Option<&'static Outline>,
    /// `false` under `#[no_hints]`.
    pub has_hints: bool,
    /// For each production, the LR state that its fused cells pass over, or 0. Top-down tables give none, and may fuse
    /// any production.
    pub fused: Vec<u16>,
}

pub fn encode(lowered: &Lowered<'_>, built: &Built<'_>) -> Encoded {
    let grammar = &lowered.grammar;
    let options = &lowered.checked.written.header.options;
    let (engine, fused) = match &built.table {
        Table::Lr(table) => {
            let may_tie = table.splits.iter().any(|split| split.tokens.is_none());
            let (mut packed, fused) = table.pack(grammar);
            if let Some(splits) = &mut packed.splits {
                splits.ties = may_tie.then(|| ties(grammar));
            }
            let storage = Storage::new(lowered);
            let idle = (0..grammar.productions.len()).map(|it| storage.is_idle(lowered, Production(it)));
            packed.shortcuts = table.shortcuts(grammar, &packed, &idle.collect_vec());
            (Engine::Lr(packed), fused)
        }
        Table::Ll(table) if table.method == ll::Method::Backtrack => {
            (Engine::Backtrack(table.pack(grammar)), Vec::new())
        }
        Table::Ll(table) => (Engine::Ll(table.pack(grammar)), Vec::new()),
    };
    let terminals = terminals::terminals(lowered.checked, built).leak();
    let lexer = built.lexer.as_ref().map(|lexer| lexer::lexer(lowered.checked, &built.vocabulary, lexer));
    let tables = Tables {
        engine,
        forbidden: context::forbidden(lowered.checked, built),
        terminals,
        labels: labels::labels(lowered, &built.table).leak(),
        has_modes: lexer.as_ref().is_some_and(|lexer| lexer.lexemes.iter().any(|lexeme| !lexeme.change.is_none())),
        lexer,
        context: context::context(lowered.checked, built),
        indentation: lowered.checked.newline().map(|Terminal(newline)| Indentation { newline }),
        sieves: terminals::sieves(terminals).leak(),
        max_depth: options.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
        catches: grammar.uses(Terminal::ERROR),
        ignore_case: options.ignore_case,
    };
    let outline =
        built.lexer.as_ref().map(|lexer| &*Box::leak(Box::new(outline::outline(lowered, built, lexer, &fused))));
    Encoded { tables: Box::leak(Box::new(tables)), outline, has_hints: !options.no_hints, fused }
}

fn ties(grammar: &Grammar) -> Ties {
    let productions = || (0..grammar.productions.len()).map(Production);
    let names = productions().map(|it| &*report::production(grammar, it, None).leak()).collect_vec();
    Ties { preferences: productions().map(|it| grammar.preference(it)).collect(), names: names.leak() }
}
