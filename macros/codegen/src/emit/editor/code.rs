//! Writes the user's tokens in their order: each action as a function, and the names between two actions as another.

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Attribute;

use super::scopes::Scope;
use super::uses::Uses;
use crate::emit::context::Context;
use crate::emit::functions::lent_type;
use crate::emit::tables::extension;
use crate::lower::{Type, TypedAction, TypedRule};
use crate::syntax::{Conversion, Lexeme, Matcher};

pub fn functions(context: &Context<'_, '_>, rules: &[TypedRule]) -> TokenStream {
    let written = context.lowered.checked.written;
    let mut code = Code { context, uses: Uses::new(written), output: TokenStream::new(), count: 0 };
    if let Some(indentation) = &written.header.options.indentation {
        code.uses.row(Scope::Symbols, indentation.pairs.iter().flatten());
    }
    for lexeme in &written.lexemes {
        code.lexeme(lexeme);
    }
    code.uses.row(Scope::Levels, written.lines.iter().chain(&written.contextual).flat_map(|line| &line.names));
    if !written.modes.is_empty() {
        code.uses.row(Scope::Lexemes, written.uses.iter().flat_map(|line| &line.names));
    }
    for rule in rules {
        code.rule(rule);
    }
    code.uses.end();
    code.flush();
    code.output
}

struct Code<'c> {
    context: &'c Context<'c, 'c>,
    /// The names that have been met since the last action.
    uses: Uses<'c>,
    output: TokenStream,
    /// How many functions have been written.
    count: usize,
}

impl Code<'_> {
    fn lexeme(&mut self, lexeme: &Lexeme) {
        let Context { lowered, payload, .. } = self.context;
        let options = &lexeme.options;
        let lints = &options.lints;
        if let Some(mode) = &options.push {
            self.uses.word(Scope::Modes, mode);
        }
        if let Some(extension) = extension(lowered, options) {
            self.function(quote!(() { let _ = #extension; }));
        }
        match (&lexeme.conversion, &lexeme.matcher) {
            (Some(Conversion { value_type, pattern, body }), matcher) => {
                if let Some(value) = &options.placeholder {
                    self.action(lints, value_type, &TypedAction { bindings: Vec::new(), body: value.clone() });
                }
                let (bindings, body) = match matcher {
                    Matcher::Outside(..) => {
                        let arms = quote!(#pattern => { #body } _ => __gramlet::any());
                        (Vec::new(), quote!(match __gramlet::any::<#payload>() { #arms }))
                    }
                    _ => (vec![(pattern.clone(), Some(Type::TEXT))], body.clone()),
                };
                self.action(lints, value_type, &TypedAction { bindings, body });
            }
            (None, Matcher::Outside(..)) => {
                let pattern = lexeme.matcher.arm();
                self.function(quote!(() { match __gramlet::any::<#payload>() { #pattern => {} _ => {} } }));
            }
            (None, _) => {}
        }
    }

    fn rule(&mut self, typed: &TypedRule) {
        let rule = self.context.lowered.checked.rules[typed.index].written;
        let scope = Scope::of(typed.index, rule);
        let result = &typed.result;
        if rule.value_type.is_some() {
            self.function(quote!((_: #result) {}));
        }
        for (alternative, action) in rule.alternatives.iter().zip(&typed.actions) {
            self.uses.alternative(scope, alternative);
            if let Some(action) = action {
                self.action(&[&rule.options.lints[..], &alternative.options.lints].concat(), result, action);
            }
        }
        self.uses.end_rule(scope, rule);
        self.flush();
    }

    /// The body stands in braces, where rust-analyzer's parser finds its feet again after a mistake.
    fn action(&mut self, lints: &[Attribute], result: &TokenStream, TypedAction { bindings, body }: &TypedAction) {
        self.flush();
        let Context { header, aliases, error, .. } = self.context;
        let names = header.parameters.iter().map(|parameter| &parameter.name).collect_vec();
        let types = header.parameters.iter().map(lent_type);
        let bindings = bindings.iter().map(|(pattern, of)| {
            let of = of.map_or(quote!(__GramletUnknown), |of| aliases.of(of).clone());
            quote!(let #pattern: #of = __gramlet::any();)
        });
        self.output.extend(quote!(#(#lints)*));
        self.function(quote! {
            (#(#names: #types),*) -> __gramlet::Result<#result, #error> {
                #(let _ = &#names;)*
                #(#bindings)*
                __gramlet::Ok::<#result, #error>({ #body })
            }
        });
    }

    fn flush(&mut self) {
        let paths = self.uses.take();
        if !paths.is_empty() {
            self.function(quote!(() { let _: (#paths); }));
        }
    }

    /// `rest` is all that follows the function's name.
    fn function(&mut self, rest: TokenStream) {
        let name = format_ident!("part_{}", self.count);
        self.count += 1;
        self.output.extend(quote!(fn #name #rest));
    }
}
