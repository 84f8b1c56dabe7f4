//! The symbol table.

use std::collections::HashMap;

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::precedence::Precedence;
use gramlet_analysis::vectors::CollectVec;
use syn::Ident;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Name, unraw};

#[derive(Clone, Copy)]
pub enum Meaning {
    Token(Terminal),
    Rule(usize),
    /// An index into [`Written::lexemes`](crate::syntax::Written::lexemes).
    Skip(usize),
}

/// What the names and literals of a grammar refer to.
#[derive(Default)]
pub struct Scope {
    pub words: HashMap<String, Meaning>,
    /// By text, which is in lower case under `#[ignore_case]`. Several modes may declare the same.
    pub literals: HashMap<String, Vec<Terminal>>,
    /// The names that only a precedence line declares.
    pub levels: HashMap<String, Precedence>,
    /// For `X`, the terminal `~X`.
    pub twins: HashMap<Terminal, Terminal>,
    pub ignore_case: bool,
}

impl Scope {
    pub fn key(&self, literal: &str) -> String {
        if self.ignore_case { literal.to_lowercase() } else { literal.to_owned() }
    }

    /// The tokens that a name on a precedence line stands for.
    pub fn terminals(&self, name: &Name) -> Vec<Terminal> {
        match name {
            Name::Literal(text) => self.literals.get(&self.key(&text.value())).cloned().unwrap_or_default(),
            Name::Word(word) => match self.words.get(&unraw(word)) {
                Some(&Meaning::Token(terminal)) => vec![terminal],
                _ => Vec::new(),
            },
            Name::Touching(_, name) => {
                self.terminals(name).iter().filter_map(|it| self.twins.get(it)).copied().collect_vec()
            }
        }
    }

    /// The first declaration of a name stands.
    pub fn declare(&mut self, word: &Ident, meaning: Meaning, found: &mut Diagnostics) {
        let name = unraw(word);
        let Some(&earlier) = self.words.get(&name) else {
            self.words.insert(name, meaning);
            return;
        };
        let error = Diagnostic::new(word.span(), format!("`{name}` is declared twice"));
        found.add(match (earlier, meaning) {
            (Meaning::Rule(_), Meaning::Rule(_)) => error.help("list all the alternatives of a rule in one block"),
            _ => error.help("rename one of them; all tokens, skips and rules share one set of names"),
        });
    }
}
