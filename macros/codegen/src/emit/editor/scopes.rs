//! Declares the grammar's names as type aliases, in a module for each set of names that can stand in one place.
//!
//! An alias has the span and the doc comments of its declaration. Hover shows it as it is written, as in
//! `type list<Item> = Vec<Item>`, and completion puts no parentheses after it.

use std::collections::HashSet;

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, LitStr};

use crate::check::Separated;
use crate::lower::{Lowered, TypedRule};
use crate::syntax::{Indentation, Name, Rule, Written, unraw};
use crate::token_trees::regroup;

#[derive(Clone, Copy)]
pub enum Scope {
    /// Rules, tokens and built-ins.
    Symbols,
    /// The symbols, and the parameters of the rule with this index.
    Template(usize),
    /// The tokens, and the names that only a precedence line declares.
    Levels,
    /// The tokens and the named skips.
    Lexemes,
    Modes,
    /// The tokens that are declared by a literal, under `#[tokens]`.
    Literals,
}

impl Scope {
    /// That of a rule's items.
    pub fn of(index: usize, rule: &Rule) -> Self {
        if rule.parameters.is_empty() { Self::Symbols } else { Self::Template(index) }
    }

    fn module(self) -> Ident {
        match self {
            Self::Symbols => format_ident!("symbols"),
            Self::Template(index) => format_ident!("rule_{index}"),
            Self::Levels => format_ident!("levels"),
            Self::Lexemes => format_ident!("lexemes"),
            Self::Modes => format_ident!("modes"),
            Self::Literals => format_ident!("literals"),
        }
    }
}

impl ToTokens for Scope {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let module = self.module();
        tokens.extend(quote!(__gramlet_names::#module));
    }
}

/// The built-ins that take arguments, with their parameters and their types.
pub fn built_in_templates(written: &Written) -> Vec<(&'static str, &'static [&'static str], TokenStream)> {
    let lists = Separated::ALL.iter().map(|form| (form.name(), &["Item", "Separator"][..], quote!(Vec<Item>)));
    lists.chain([("text", &["Item"][..], text_type(written))]).collect_vec()
}

fn text_type(written: &Written) -> TokenStream {
    if written.header.options.bytes { quote!(&'input [u8]) } else { quote!(&'input str) }
}

/// The name of the lexeme with this index, which the grammar knows only by a literal.
pub fn literal_name(lexeme: usize, text: &LitStr) -> Ident {
    format_ident!("Literal{lexeme}", span = text.span())
}

pub fn scopes(lowered: &Lowered<'_>, typed: &[TypedRule]) -> TokenStream {
    let written = lowered.checked.written;
    let text = text_type(written);
    let unit = quote!(());
    let [mut symbols, mut levels, mut lexemes, mut modes, mut literals] =
        [Scope::Symbols, Scope::Levels, Scope::Lexemes, Scope::Modes, Scope::Literals].map(Module::new);

    for (index, lexeme) in written.lexemes.iter().enumerate() {
        let value_type = lexeme.conversion.as_ref().map_or(&text, |conversion| &conversion.value_type);
        let docs = &lexeme.options.docs;
        match &lexeme.name {
            Some(Name::Word(word)) => {
                symbols.declare(word, &[], value_type, docs);
                levels.import(Scope::Symbols, word);
                lexemes.import(Scope::Symbols, word);
            }
            Some(Name::Literal(text)) => literals.declare(&literal_name(index, text), &[], value_type, docs),
            Some(Name::Touching(..)) | None => {}
        }
        if let Some(name) = &lexeme.skip_name {
            lexemes.declare(name, &[], &unit, docs);
        }
    }
    for rule in &written.rules {
        symbols.declare(&rule.name, &rule.parameters, rule.value_type.as_ref().unwrap_or(&unit), &rule.options.docs);
    }
    for (name, parameters, value_type) in built_in_templates(written) {
        symbols.built_in(name, parameters, &value_type);
    }
    symbols.built_in("error", &[], &text);
    for (name, _) in Indentation::TOKENS.into_iter().filter(|_| written.header.options.indentation.is_some()) {
        symbols.built_in(name, &[], &text);
        levels.import(Scope::Symbols, &format_ident!("{name}"));
    }

    for line in written.lines.iter().filter(|line| line.associativity.is_some()) {
        for name in &line.names {
            if let Name::Word(word) = name {
                levels.declare(word, &[], &unit, &line.options.docs);
            }
        }
    }
    for mode in &written.modes {
        modes.declare(&mode.name, &[], &unit, &mode.options.docs);
    }
    modes.built_in("main", &[], &unit);

    let templates = typed.iter().filter_map(|rule| template(lowered, rule));
    quote! {
        #[allow(nonstandard_style)]
        mod __gramlet_names { #symbols #levels #lexemes #modes #literals #(#templates)* }
    }
}

/// The scope of a rule that has parameters.
fn template(lowered: &Lowered<'_>, rule: &TypedRule) -> Option<Module> {
    let mut module = Module::new(Scope::Template(rule.index));
    for (index, parameter) in lowered.checked.rules[rule.index].written.parameters.iter().enumerate() {
        let argument = rule.arguments.get(index).map_or(quote!(_), |&of| lowered.types.tokens(of).clone());
        module.declare(parameter, &[], &argument, &[]);
    }
    let symbols = Scope::Symbols.module();
    module.items.extend(quote!(pub use super::#symbols::*;));
    (!module.names.is_empty()).then_some(module)
}

/// The items of a scope. The first declaration of a name stands.
struct Module {
    scope: Scope,
    names: HashSet<String>,
    items: TokenStream,
}

impl Module {
    fn new(scope: Scope) -> Self {
        Self { scope, names: HashSet::new(), items: TokenStream::new() }
    }

    fn declare(&mut self, name: &Ident, parameters: &[Ident], value_type: &TokenStream, docs: &[Attribute]) {
        if self.names.insert(unraw(name)) {
            let parameters = (!parameters.is_empty()).then(|| quote!(<#(#parameters),*>));
            let definition = detached(quote!(#parameters = #value_type));
            self.items.extend(quote!(#(#docs)* pub type #name #definition;));
        }
    }

    fn built_in(&mut self, name: &str, parameters: &[&str], value_type: &TokenStream) {
        let parameters = parameters.iter().map(|name| format_ident!("{name}")).collect_vec();
        self.declare(&format_ident!("{name}"), &parameters, value_type, &[]);
    }

    fn import(&mut self, from: Scope, name: &Ident) {
        if self.names.insert(unraw(name)) {
            let from = from.module();
            self.items.extend(detached(quote!(pub use super::#from::#name;)));
        }
    }
}

impl ToTokens for Module {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (name, items) = (self.scope.module(), &self.items);
        tokens.extend(quote!(pub mod #name { #items }));
    }
}

/// The same tokens without the user's spans. In `rule Expr -> Expr`, the type must not count as a use of the rule.
fn detached(tokens: TokenStream) -> TokenStream {
    let detach = |token: TokenTree| {
        let mut token = match token {
            TokenTree::Group(group) => regroup(&group, detached(group.stream())),
            other => other,
        };
        token.set_span(Span::call_site());
        token
    };
    tokens.into_iter().map(detach).collect()
}
