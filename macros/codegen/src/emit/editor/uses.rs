//! Writes each use of a name as a path to its declaration in `scopes`, with the user's span.

use std::collections::HashMap;

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use super::scopes::{Scope, built_in_templates, literal_name};
use crate::syntax::{Alternative, Form, Matcher, Name, Rule, Shape, Written, unraw};
use crate::token_trees::is_member;

pub struct Uses<'w> {
    written: &'w Written,
    /// The declaration of each literal that has one, by the literal's key.
    literals: HashMap<String, (Scope, Ident)>,
    /// How many parameters each symbol has.
    arities: HashMap<String, usize>,
    /// Paths, each with a comma after it.
    paths: TokenStream,
    /// The paths that wait for the end, where they cannot get in the way of completion.
    deferred: TokenStream,
}

impl<'w> Uses<'w> {
    pub fn new(written: &'w Written) -> Self {
        let built_in =
            built_in_templates(written).into_iter().map(|(name, parameters, _)| (name.to_owned(), parameters.len()));
        let rules = written.rules.iter().map(|rule| (unraw(&rule.name), rule.parameters.len()));
        let tokens = written.lexemes.iter().filter_map(|lexeme| Some((lexeme.name.as_ref()?.spelling(), 0)));
        let (literals, paths, deferred) = Default::default();
        let mut uses =
            Self { written, literals, arities: built_in.chain(rules).chain(tokens).collect(), paths, deferred };
        for (index, lexeme) in written.lexemes.iter().enumerate() {
            let (text, declaration) = match (&lexeme.name, &lexeme.matcher) {
                (Some(Name::Literal(text)), _) => (text, (Scope::Literals, literal_name(index, text))),
                (Some(Name::Word(word)), Matcher::Literal(text)) => (text, (Scope::Symbols, word.clone())),
                _ => continue,
            };
            uses.literals.entry(uses.key(text)).or_insert(declaration);
        }
        uses
    }

    fn key(&self, literal: &syn::LitStr) -> String {
        if self.written.header.options.ignore_case { literal.value().to_lowercase() } else { literal.value() }
    }

    pub fn take(&mut self) -> TokenStream {
        std::mem::take(&mut self.paths)
    }

    pub fn word(&mut self, scope: Scope, word: &Ident) {
        self.paths.extend(path(scope, word));
    }

    /// The names that a declaration lists.
    pub fn row<'n>(&mut self, scope: Scope, names: impl IntoIterator<Item = &'n Name>) {
        for name in names {
            self.name(scope, name);
        }
        self.vacancy(scope);
    }

    pub fn alternative(&mut self, scope: Scope, alternative: &Alternative) {
        if let Some(level) = &alternative.options.precedence {
            // Where a new alternative is begun before this one, the editor must find a path in the rule's scope.
            self.vacancy(scope);
            self.name(Scope::Levels, level);
        }
        for item in &alternative.items {
            self.form(scope, &item.form);
        }
        if alternative.action.is_some() {
            self.vacancy(scope);
        }
    }

    /// A rule's type and actions are written with its arguments' types in them, so the parameters there are named apart.
    pub fn end_rule(&mut self, scope: Scope, rule: &Rule) {
        self.vacancy(scope);
        if rule.parameters.is_empty() {
            return;
        }
        let is_capital = |name: &&Ident| name.to_string().starts_with(char::is_uppercase);
        let in_actions = rule.parameters.iter().filter(is_capital).cloned().collect_vec();
        for action in rule.alternatives.iter().filter_map(|alternative| alternative.action.as_ref()) {
            self.parameters(scope, &in_actions, action);
        }
        if let Some(declared) = &rule.value_type {
            self.parameters(scope, &rule.parameters, declared);
        }
    }

    pub fn end(&mut self) {
        self.paths.extend(std::mem::take(&mut self.deferred));
    }

    fn parameters(&mut self, scope: Scope, parameters: &[Ident], code: &TokenStream) {
        let tokens = Vec::from_iter(code.clone());
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.parameters(scope, parameters, &group.stream()),
                TokenTree::Ident(word) if parameters.contains(word) && !is_member(&tokens, index) => {
                    self.deferred.extend(path(scope, word));
                }
                _ => {}
            }
        }
    }

    fn form(&mut self, scope: Scope, form: &Form) {
        match &form.shape {
            Shape::Name(name) => match name.bare() {
                Name::Word(word) => self.symbol(scope, word),
                name => self.name(scope, name),
            },
            Shape::Instance(rule, arguments) => {
                self.symbol(scope, rule);
                for argument in arguments {
                    self.form(scope, argument);
                }
            }
            Shape::Group(branches) => {
                for item in branches.iter().flatten() {
                    self.form(scope, item);
                }
            }
            Shape::Optional(operand) | Shape::Star(operand) | Shape::Plus(operand) => self.form(scope, operand),
        }
    }

    /// It has a `_` for each parameter. How many arguments it is given may depend on what stands at the cursor.
    fn symbol(&mut self, scope: Scope, word: &Ident) {
        let is_parameter = matches!(scope, Scope::Template(rule) if self.written.rules[rule].parameters.contains(word));
        match self.arities.get(&unraw(word)) {
            Some(&arity) if arity > 0 && !is_parameter => {
                let blanks = vec![quote!(_); arity];
                self.paths.extend(quote!(#scope::#word<#(#blanks),*>,));
            }
            _ => self.word(scope, word),
        }
    }

    fn name(&mut self, scope: Scope, name: &Name) {
        match name {
            Name::Word(word) => self.word(scope, word),
            Name::Touching(_, name) => self.name(scope, name),
            Name::Literal(text) => {
                if let Some((scope, mut declared)) = self.literals.get(&self.key(text)).cloned() {
                    declared.set_span(text.span());
                    self.deferred.extend(path(scope, &declared));
                }
            }
        }
    }

    /// A path that leads nowhere. If nothing has been typed at the cursor, the editor completes the next path in its stead.
    fn vacancy(&mut self, scope: Scope) {
        self.paths.extend(quote!(#scope::__vacancy,));
    }
}

fn path(scope: Scope, name: &Ident) -> TokenStream {
    quote!(#scope::#name,)
}
