//! Hands tables to the runtime without compiling anything, so that thousands of grammars can be run. The tables leak.

use gramlet::__private as runtime;
use gramlet::Syntax;
use gramlet_analysis::grammar::{Grammar, RuleKind, Terminal};
use gramlet_analysis::lexer::{self, Lexeme, LexemeInfo, Lexicon, Spelling};
use gramlet_analysis::matrix::Matrix;
use gramlet_analysis::{Algorithm, Table, ll};

use crate::texts;

/// A grammar whose terminals are literals with spaces between them. `None` if the algorithm refuses it.
pub fn parser(grammar: &Grammar, algorithm: Algorithm) -> Option<Syntax> {
    let table = gramlet_analysis::build(grammar, algorithm).ok().filter(|table| !table.has_conflicts())?;
    let own = (Terminal::RESERVED..grammar.terminals.len()).map(|it| texts::literal(grammar, Terminal(it)));
    let lexeme = |text: &str| LexemeInfo { spelling: Spelling::Literal(text.to_owned()), mode: 0, plain: true };
    let lexicon =
        Lexicon { lexemes: own.chain([" "]).map(lexeme).collect(), modes: 1, bytes: false, ignore_case: false };
    syntax(grammar, &table, &lexicon)
}

/// A parser of any row of a lexicon's tokens, which are named by their numbers. `None` if the lexicon has a fault.
pub fn tokeniser(lexicon: &Lexicon) -> Option<Syntax<[u8]>> {
    let tokens: String = (0..lexicon.lexemes.len()).map(|number| format!("| S {number} ")).collect();
    let grammar = crate::textbook::read(&format!("S: ε {tokens}"));
    syntax(&grammar, &gramlet_analysis::build(&grammar, Algorithm::Ll(ll::Method::Rewrite)).ok()?, lexicon)
}

/// The lexemes are the grammar's own terminals in order, and then skips.
fn syntax<I: ?Sized>(grammar: &Grammar, table: &Table, lexicon: &Lexicon) -> Option<Syntax<I>> {
    let productions = runtime::Productions(cells(grammar.shapes()));
    let (engine, fused, goals) = match table {
        Table::Lr(table) => {
            let packed = table.pack(grammar);
            (runtime::Engine::Lr(runtime::Lr { cells: matrix(packed.cells), productions }), packed.fused, Vec::new())
        }
        Table::Ll(table) => {
            let ll::Packed { program, cells: rows, retries } = table.pack(grammar);
            let ll = runtime::Ll { program: cells(program), cells: matrix(rows), retries: cells(retries), productions };
            let engine =
                if table.method == ll::Method::Backtrack { runtime::Engine::Backtrack } else { runtime::Engine::Ll };
            (engine(ll), Vec::new(), table.rewritten.rules.iter().map(|goal| text(&goal.name)).collect())
        }
    };
    let tables = runtime::Tables {
        engine,
        productions,
        terminals: slice((0..grammar.terminals.len()).map(|it| terminal(grammar, Terminal(it)))),
        labels: &[],
        lexer: Some(lexer(lexicon, grammar.terminals.len())?),
        max_depth: 10_000,
        catches: grammar.uses(Terminal::ERROR),
    };
    let rules = grammar.rules.iter();
    let outline = runtime::Outline {
        rules: slice(rules.map(|it| runtime::RuleInfo { name: text(&it.name), written: it.kind == RuleKind::Written })),
        entries: cells(grammar.entries.iter().map(|entry| entry.0)),
        sides: cells(grammar.productions.iter().flat_map(|it| &it.symbols).map(|&symbol| grammar.column(symbol))),
        numbers: cells(grammar.productions.iter().map(|it| it.number)),
        fused: cells(fused),
        goals: goals.leak(),
        samples: &[],
    };
    Some(runtime::syntax(Box::leak(Box::new(tables)), Box::leak(Box::new(outline))))
}

fn terminal(grammar: &Grammar, terminal: Terminal) -> runtime::TerminalInfo {
    let info = &grammar.terminals[terminal];
    runtime::TerminalInfo {
        name: text(&info.name),
        literal: (terminal.0 >= Terminal::RESERVED).then(|| text(texts::literal(grammar, terminal))),
        label: None,
        bracket: runtime::Bracket::Neither,
        shadows: 0,
        insertable: true,
        nonassoc: info.precedence.is_some(),
    }
}

fn lexer(lexicon: &Lexicon, terminals: usize) -> Option<runtime::Lexer> {
    let built = lexer::build(lexicon).ok()?;
    let packed = built.pack(lexicon);
    let terminal = |lexeme: Lexeme| (Terminal::RESERVED + lexeme.0) as u16;
    let info = |&lexeme: &Lexeme| runtime::LexemeInfo {
        terminal: Some(terminal(lexeme)).filter(|&it| usize::from(it) < terminals),
        label: None,
        mode: 0,
        pop: false,
        push: None,
        host: built.hosts[lexeme],
        extend: None,
    };
    let keyword =
        |(lexeme, word): &(Lexeme, String)| runtime::Keyword { text: text(word), mode: 0, terminal: terminal(*lexeme) };
    Some(runtime::Lexer {
        lexemes: slice(packed.lexemes.iter().map(info)),
        keywords: runtime::Keywords {
            words: slice(packed.keywords.iter().map(keyword)),
            slots: cells(packed.slots),
            multiplier: packed.multiplier,
            ignore_case: lexicon.ignore_case,
        },
        narrow: cells(packed.narrow),
        wide: packed.wide.leak(),
        moves: matrix(packed.moves),
        matches: cells(packed.matches),
    })
}

fn matrix(Matrix { width, page_bits, pages, cells: all }: Matrix) -> runtime::Matrix {
    runtime::Matrix { width, page_bits, pages: cells(pages), cells: cells(all) }
}

fn cells<T: Into<usize>>(numbers: impl IntoIterator<Item = T>) -> runtime::Cells {
    runtime::Cells::new(slice(numbers.into_iter().flat_map(|number| (number.into() as u16).to_le_bytes())))
}

fn slice<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    items.collect::<Vec<T>>().leak()
}

fn text(text: &str) -> &'static str {
    text.to_owned().leak()
}
