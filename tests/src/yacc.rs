//! Reads and writes yacc grammars that have one declaration or production on each line, and no actions.

use std::path::{Path, PathBuf};

use gramlet_analysis::grammar::{Grammar, Terminal};

use crate::draft::Draft;
use crate::texts;

/// Where the outside grammar `NAME.y` is kept: in `shared/data/grammars`, beside the checkout.
pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../shared/data/grammars/{name}.y"))
}

/// The text of the outside grammar `NAME.y`.
pub fn text(name: &str) -> String {
    let path = path(name);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

pub fn read(text: &str) -> Grammar {
    draft(text).finish()
}

/// The grammar in a form that is easy to change, say by clearing its precedence levels.
pub fn draft(text: &str) -> Draft {
    let mut draft = Draft::default();
    for line in text.lines().filter(|line| !(line.is_empty() || *line == "%%" || line.starts_with("%token"))) {
        if let Some(declaration) = line.strip_prefix('%') {
            draft.declare(declaration);
        } else {
            let (rule, side) = line.split_once(':').expect("a production");
            draft.add(rule, side.trim_end_matches(';'));
        }
    }
    draft
}

/// Writes a grammar for bison. A terminal's name is its text, which must be an identifier.
pub fn print(draft: &Draft) -> String {
    let grammar = draft.finish();
    let terminals = (Terminal::RESERVED..grammar.terminals.len()).map(Terminal);
    let mut text: String = terminals.map(|it| format!("%token {}\n", texts::literal(&grammar, it))).collect();
    for (associativity, names) in &draft.levels {
        text += &format!("%{} {}\n", associativity.keyword(), names.join(" "));
    }
    text += "%%\n";
    for line in &draft.productions {
        let precedence: String = line.precedence.iter().map(|name| format!(" %prec {name}")).collect();
        text += &format!("{}: {}{precedence} ;\n", line.rule, line.symbols.join(" "));
    }
    text
}
