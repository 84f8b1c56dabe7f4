//! A grammar whose names have been resolved.

use gramlet_analysis::grammar::{Licence, Reach, Terminal};
use gramlet_analysis::precedence::Precedence;
use gramlet_analysis::vectors::CollectVec;
use gramlet_tables::Layout;
use proc_macro2::Span;
use syn::Ident;

use super::term::{Kind, Term};
use crate::syntax::{self, Name, Written, unraw};

pub struct Checked<'a> {
    pub written: &'a Written,
    /// The names of the modes, `main` first.
    pub modes: Vec<String>,
    /// By terminal. The literals come first, in the order in which the rules use them.
    pub tokens: Vec<Token<'a>>,
    /// In the order of [`Written::rules`].
    pub rules: Vec<Rule<'a>>,
    /// By [`Precedence::source`]: a name on a precedence line.
    pub ranked: Vec<(&'a syntax::Line, &'a Name)>,
    pub shared: Vec<Shared<'a>>,
    pub licences: Vec<Licensed<'a>>,
}

/// A token or a skip that a `use` line gives to another mode than its own.
pub struct Shared<'a> {
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    /// `None` for a literal that is only used.
    pub declaration: Option<&'a syntax::Lexeme>,
    pub mode: usize,
    pub line: &'a syntax::Use,
    pub span: Span,
}

impl Shared<'_> {
    /// Whether it is this token or skip.
    pub fn is(&self, terminal: Option<Terminal>, declaration: Option<&syntax::Lexeme>) -> bool {
        self.terminal == terminal && self.declaration.map(std::ptr::from_ref) == declaration.map(std::ptr::from_ref)
    }
}

#[derive(Clone)]
pub struct Token<'a> {
    /// As the grammar spells it.
    pub name: String,
    pub literal: Option<String>,
    /// `None` for a reserved or built-in terminal, or a literal that is only used.
    pub declaration: Option<&'a syntax::Lexeme>,
    /// Where it is declared, or else first used.
    pub span: Span,
    pub precedence: Option<Precedence>,
    /// The line that makes it greedy, and where it stands on that line.
    pub greedy: Option<(&'a syntax::Line, Span)>,
    /// The line or the header that lists it as contextual, and where.
    pub listed: Option<(&'a syntax::Options, Span)>,
    /// Whether it exists only where the parser can take it: it is listed, or is never written without a `~`.
    pub is_contextual: bool,
    /// For `X`, the terminal `~X`. That is a copy of `X`, and comes after all the others.
    pub twin: Option<Terminal>,
    /// For `~X`, the terminal `X`.
    pub base: Option<Terminal>,
    pub layout: Layout,
}

impl<'a> Token<'a> {
    /// What messages call it, if it is the built-in `NEWLINE`, `INDENT` or `DEDENT`.
    pub fn layout_label(&self) -> Option<&'static str> {
        let index = [Layout::Newline, Layout::Indent, Layout::Dedent].iter().position(|&it| it == self.layout)?;
        Some(syntax::Indentation::TOKENS[index].1)
    }

    pub fn conversion(&self) -> Option<&'a syntax::Conversion> {
        self.declaration?.conversion.as_ref()
    }
}

/// A `#[lookahead]` or a `#[prefer]`, and where it stands.
pub struct Licensed<'a> {
    pub licence: Licence,
    pub options: &'a syntax::Options,
    pub span: Span,
}

impl Licensed<'_> {
    pub fn spelling(&self) -> String {
        match self.licence.reach {
            Reach::Tokens(tokens) => format!("#[lookahead({tokens})]"),
            Reach::Unbounded if self.licence.is_preference => "#[prefer]".to_owned(),
            Reach::Unbounded => "#[lookahead]".to_owned(),
        }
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
        let parameters = self.written.parameters.iter().map(unraw).collect_vec();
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

impl Alternative<'_> {
    /// Its terms in the instance that has these arguments.
    pub fn substitute(&self, arguments: &[Term]) -> Vec<Term> {
        self.terms.iter().map(|term| term.substitute(arguments)).collect_vec()
    }
}

impl Checked<'_> {
    /// Whether any token depends on the parser.
    pub fn has_context(&self) -> bool {
        self.tokens.iter().any(|token| token.is_contextual)
    }

    /// The built-in `NEWLINE`. `INDENT` and `DEDENT` come straight after it.
    pub fn newline(&self) -> Option<Terminal> {
        self.tokens.iter().position(|token| token.layout == Layout::Newline).map(Terminal)
    }

    /// `X`, for both `X` and `~X`.
    pub fn base(&self, terminal: Terminal) -> Terminal {
        self.tokens[terminal].base.unwrap_or(terminal)
    }

    /// The number of the mode that a token or a skip is declared in.
    pub fn mode_of(&self, lexeme: &syntax::Lexeme) -> usize {
        self.mode_of_block(lexeme.mode)
    }

    /// What stands outside any block is in `main`.
    pub fn mode_of_block(&self, block: Option<usize>) -> usize {
        block.and_then(|block| self.mode_named(&self.written.modes[block].name)).unwrap_or(0)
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
        self.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |it| spell(rule, it))).collect_vec()
    }

    /// A term as the grammar would spell it. It is for messages only, since different terms may be spelt alike.
    pub fn spell(&self, term: &Term) -> String {
        let list = |separator: &str| term.parts.iter().map(|part| self.spell(part)).collect_vec().join(separator);
        match &term.kind {
            Kind::Token(terminal) => self.tokens[*terminal].name.clone(),
            Kind::Rule(rule) if term.parts.is_empty() => self.rules[*rule].name.clone(),
            Kind::Rule(rule) => format!("{}<{}>", self.rules[*rule].name, list(", ")),
            Kind::Separated(form) => format!("{}<{}>", form.name(), list(", ")),
            Kind::Text => format!("text<{}>", list("")),
            Kind::Parameter(_, name) => name.clone(),
            Kind::Row => format!("({})", list(" ")),
            Kind::Choice => {
                let rows = term.parts.iter().map(|row| self.spell_row(&row.parts)).collect_vec();
                format!("({})", rows.join(" | "))
            }
            Kind::Optional => list("") + "?",
            Kind::Star => list("") + "*",
            Kind::Plus => list("") + "+",
            Kind::Unknown => "_".to_owned(),
        }
    }

    pub fn spell_row(&self, terms: &[Term]) -> String {
        terms.iter().map(|term| self.spell(term)).collect_vec().join(" ")
    }
}
