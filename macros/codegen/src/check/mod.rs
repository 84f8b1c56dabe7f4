//! Gives each name its meaning, and finds the mistakes that need no tables.

mod precedence;
mod recursion;
mod rules;
mod term;
mod tokens;
mod unused;

use std::collections::HashMap;

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::precedence::Precedence;
use proc_macro2::Span;
use syn::Ident;

pub use term::{Kind, Separated, Term};
pub use unused::unused;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{self, Name, Written, unraw};

pub struct Checked<'a> {
    pub written: &'a Written,
    /// The names of the modes, `main` first.
    pub modes: Vec<String>,
    /// By terminal. The literals come first, in the order in which the rules use them.
    pub tokens: Vec<Token<'a>>,
    /// Beside [`Written::rules`].
    pub rules: Vec<Rule<'a>>,
    /// By [`Precedence::source`]: a name on a precedence line.
    pub ranked: Vec<(&'a syntax::Line, &'a Name)>,
}

pub struct Token<'a> {
    /// As the grammar spells it.
    pub name: String,
    pub literal: Option<String>,
    /// `None` for a reserved terminal, or a literal that is only used.
    pub declaration: Option<&'a syntax::Lexeme>,
    /// Where it is declared, or else first used.
    pub span: Span,
    pub precedence: Option<Precedence>,
    /// The line that makes it greedy, and its place there.
    pub greedy: Option<(&'a syntax::Line, Span)>,
}

impl<'a> Token<'a> {
    pub fn conversion(&self) -> Option<&'a syntax::Conversion> {
        self.declaration?.conversion.as_ref()
    }
}

pub struct Rule<'a> {
    pub name: String,
    pub written: &'a syntax::Rule,
    pub alternatives: Vec<Alternative<'a>>,
    /// Whether it is `#[inline]`, and can be.
    pub is_inline: bool,
}

impl Rule<'_> {
    /// Its name, with its parameters.
    pub fn heading(&self) -> String {
        let parameters: Vec<String> = self.written.parameters.iter().map(unraw).collect();
        if parameters.is_empty() { self.name.clone() } else { format!("{}<{}>", self.name, parameters.join(", ")) }
    }
}

pub struct Alternative<'a> {
    pub written: &'a syntax::Alternative,
    /// From 1, through the whole grammar.
    pub number: usize,
    /// One for each item.
    pub terms: Vec<Term>,
    /// What `#[prec]` gives.
    pub precedence: Option<Precedence>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Token(Terminal),
    Rule(usize),
}

/// What the names and literals of a grammar refer to.
#[derive(Default)]
struct Scope {
    words: HashMap<String, Meaning>,
    /// By text, which is in lower case under `#[ignore_case]`. Several modes may declare the same.
    literals: HashMap<String, Vec<Terminal>>,
    /// The names that only a precedence line declares.
    levels: HashMap<String, Precedence>,
    ignore_case: bool,
}

impl Scope {
    fn key(&self, literal: &str) -> String {
        if self.ignore_case { literal.to_lowercase() } else { literal.to_owned() }
    }

    /// The tokens that a name on a precedence line stands for.
    fn terminals(&self, name: &Name) -> Vec<Terminal> {
        match name {
            Name::Literal(text) => self.literals.get(&self.key(&text.value())).cloned().unwrap_or_default(),
            Name::Word(word) => match self.words.get(&unraw(word)) {
                Some(&Meaning::Token(terminal)) => vec![terminal],
                _ => Vec::new(),
            },
        }
    }

    /// The first declaration of a name stands.
    fn declare(&mut self, word: &Ident, meaning: Meaning, found: &mut Diagnostics) {
        let name = unraw(word);
        let Some(&earlier) = self.words.get(&name) else {
            self.words.insert(name, meaning);
            return;
        };
        let error = Diagnostic::new(word.span(), format!("`{name}` is declared twice"));
        found.add(match (earlier, meaning) {
            (Meaning::Rule(_), Meaning::Rule(_)) => error.help("list all the alternatives of a rule in one block"),
            _ => error.help("rename one of them; all tokens and rules share one set of names"),
        });
    }
}

pub fn resolve<'a>(written: &'a Written, found: &mut Diagnostics) -> Checked<'a> {
    let mut scope = Scope { ignore_case: written.header.options.ignore_case, ..Scope::default() };
    let modes = tokens::modes(written, found);
    let tokens = tokens::tokens(written, &mut scope, found);
    let mut checked = Checked { written, modes, tokens, rules: Vec::new(), ranked: Vec::new() };
    for (place, rule) in written.rules.iter().enumerate() {
        scope.declare(&rule.name, Meaning::Rule(place), found);
    }
    precedence::rank(&mut checked, &mut scope, found);
    checked.rules = rules::rules(&checked, &scope, found);
    recursion::check(&mut checked.rules, found);
    checked
}

impl Checked<'_> {
    /// The number of the mode that a token or a skip is declared in.
    pub fn mode_of(&self, lexeme: &syntax::Lexeme) -> usize {
        lexeme.mode.and_then(|block| self.mode_named(&self.written.modes[block].name)).unwrap_or(0)
    }

    /// `None` for a skip.
    pub fn terminal_of(&self, lexeme: &syntax::Lexeme) -> Option<Terminal> {
        self.tokens.iter().position(|token| token.declaration.is_some_and(|it| std::ptr::eq(it, lexeme))).map(Terminal)
    }

    pub fn mode_named(&self, name: &Ident) -> Option<usize> {
        self.modes.iter().position(|mode| *mode == unraw(name))
    }

    /// Each alternative as `rule → items`, in the order of their numbers.
    pub fn productions(&self) -> Vec<String> {
        let spell = |rule: &Rule<'_>, alternative: &Alternative<'_>| {
            let items = self.spell_row(&alternative.terms);
            format!("{} → {}", rule.heading(), if items == "()" { "ε" } else { &items })
        };
        self.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |it| spell(rule, it))).collect()
    }
}
