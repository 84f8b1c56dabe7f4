//! Writes the functions and constants that users see.

use gramlet_analysis::grammar::Symbol;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::GenericParam;

use super::context::{Context, Reader};
use super::names::stack_name;
use crate::check::Rule;
use crate::diagnostic::Place;

/// A pair of functions for a `pub rule`.
struct Entry<'e> {
    /// Its index among the grammar's entries.
    index: usize,
    rule: &'e Rule<'e>,
    parse: Ident,
    recover: Ident,
}

pub fn entries(context: &Context<'_, '_>, has_tables: bool, explanation: Option<&str>) -> TokenStream {
    let Context { header, input, .. } = context;
    let entries = list(context);
    let functions = entries.iter().map(|entry| functions(context, entry, has_tables));
    let value = match has_tables {
        true => {
            quote!(__gramlet::syntax(
                __GRAMLET_TABLES,
                __GRAMLET_OUTLINE,
                __gramlet::Code::of::<__GramletScanner>(__GRAMLET_TABLES)
            ))
        }
        // With an unknown type in it, the constant is never evaluated, so using it gives no second error.
        false => quote!({
            let _: [(); __GRAMLET_REJECTED];
            __gramlet::rejected()
        }),
    };
    let syntax = header.options.tokens.is_none().then(|| {
        quote! {
            /// The grammar without its actions: trees, completion, traces and random sentences.
            pub const SYNTAX: __gramlet::Syntax<#input> = #value;
        }
    });
    let name = &header.name;
    let uses = (context.reader == Reader::Compiler).then(|| uses(context, &entries, explanation.is_some()));
    let explanation = explanation.into_iter();
    quote! {
        const _: () = {
            // A constant of the user's would turn a parameter of the same name into a pattern. These hide any such.
            const fn text() {}
            const fn tokens() {}

            impl #name {
                #(#functions)*
                #syntax
                #(
                    /// The productions, the sets and the table, as Markdown.
                    pub const EXPLANATION: &'static __gramlet::str = #explanation;
                )*
            }
            #uses
        };
    }
}

fn list<'e>(context: &Context<'e, '_>) -> Vec<Entry<'e>> {
    let lowered = context.lowered;
    let mut entries: Vec<Entry<'e>> = Vec::new();
    for (index, &made) in lowered.grammar.entries.iter().enumerate() {
        let Some(rule) = lowered.rules[made].written.map(|written| &lowered.checked.rules[written]) else { continue };
        // A rule that is declared twice has been reported.
        if entries.iter().any(|earlier| earlier.rule.name == rule.name) {
            continue;
        }
        for suffix in (index == 0).then(String::new).into_iter().chain([format!("_{}", rule.name)]) {
            let [parse, recover] = ["parse", "recover"].map(|verb| {
                let name = format!("{verb}{suffix}");
                format_ident!(
                    "{name}",
                    span = if context.reader == Reader::Editor { target(rule, &name) } else { Span::call_site() }
                )
            });
            entries.push(Entry { index, rule, parse, recover });
        }
    }
    entries
}

/// Where the editor goes from a call of one of a rule's functions.
///
/// When a rule is renamed, rust-analyzer renames each function at the same place whose name begins or ends with the
/// rule's. That is right for `parse_expr`, but not for `parse`, nor for `parse_p`. Those lead to the rule's `pub`.
fn target(rule: &Rule<'_>, function: &str) -> Span {
    let follows_rule = function.contains('_') && !function.starts_with(&rule.name);
    if follows_rule { rule.written.name.span() } else { Place::of(&rule.written.visibility).first }
}

/// Few programs call every entry. A function that never runs names them all, so that none is reported as dead code.
/// `#[allow(dead_code)]` would do the same, but is an error in a crate that forbids the lint.
fn uses(context: &Context<'_, '_>, entries: &[Entry<'_>], is_explained: bool) -> TokenStream {
    let Context { header, payload, .. } = context;
    let name = &header.name;
    let generic_arguments = header.generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Type(syn::TypeParam { ident, .. }) | GenericParam::Const(syn::ConstParam { ident, .. }) => {
            Some(ident)
        }
        GenericParam::Lifetime(_) => None,
    });
    let tokens = header.options.tokens.as_ref().map(|_| quote!(__gramlet::any::<__gramlet::NoTokens<#payload>>(),));
    let parameters = header.parameters.iter().map(|_| quote!(__gramlet::any()));
    let arguments = quote!(::<#(#generic_arguments),*>(__gramlet::any(), #tokens #(#parameters),*));
    let functions = entries.iter().flat_map(|entry| [&entry.parse, &entry.recover]);
    let syntax = tokens.is_none().then(|| quote!(let _ = #name::SYNTAX;));
    let explanation = is_explained.then(|| quote!(let _ = #name::EXPLANATION;));
    let (generics, _, bounds) = context.generics.split_for_impl();
    let values = context.values_type();
    quote! {
        impl #generics __gramlet::Uses<#values> for () #bounds {
            #[inline]
            fn uses() {
                let _ = (text, tokens, #name);
                #(let _ = #name::#functions #arguments;)*
                #syntax
                #explanation
            }
        }
    }
}

fn functions(context: &Context<'_, '_>, entry: &Entry<'_>, has_tables: bool) -> TokenStream {
    let rule = entry.rule;
    let Context { lowered, header, input, error, payload, .. } = context;
    let symbol = Symbol::Rule(lowered.grammar.entries[entry.index]);
    let result = context.aliases.of(lowered.type_of(symbol));
    let visibility = &rule.written.visibility;
    let (generics, _, bounds) = context.generics.split_for_impl();
    // These are ours, so they are apart from any parameter of the user's that has the same name.
    let [text, tokens] = ["text", "tokens"].map(|name| Ident::new(name, Span::mixed_site()));
    let names: Vec<&Ident> = header.parameters.iter().map(|parameter| &parameter.name).collect();
    let types = header.parameters.iter().map(|parameter| &parameter.value_type);
    let index = Literal::usize_unsuffixed(entry.index);
    let values = context.values_type();
    let mut signature = quote!(#text: &'input #input,);
    let mut arguments = quote!(&mut __values, #text, #index);
    let [mut parse, mut recover] = [quote!(parse::<_, __GramletScanner>), quote!(recover::<_, __GramletScanner>)];
    if header.options.tokens.is_some() {
        let item = quote!((__gramlet::Result<#payload, impl __gramlet::Sized>, __gramlet::Range<__gramlet::usize>));
        signature.extend(quote!(#tokens: impl __gramlet::IntoIterator<Item = #item>,));
        arguments.extend(quote!(, #tokens, <#values>::classify));
        [parse, recover] = [quote!(parse_tokens), quote!(recover_tokens)];
    }
    signature.extend(quote!(#(#names: #types),*));
    let value = match context.storage.stack(lowered, symbol).map(stack_name) {
        Some(stack) => quote!(|| __gramlet::pop(&mut __values.#stack)),
        None => quote!(|| ()),
    };
    let body = |finish: TokenStream, driver: TokenStream| match has_tables {
        true => quote! {
            let mut __values = <#values>::new(#text, (#(#names,)*));
            __gramlet::#finish(__gramlet::#driver(#arguments), #value)
        },
        false => quote!(let _ = (#(#names,)*); __gramlet::rejected()),
    };
    let parsing = body(quote!(parsed), parse);
    let recovering = body(quote!(recovered), recover);
    let Entry { parse, recover, .. } = entry;
    let parse_doc = format!("Parses the whole text as `{}`.\n\n# Errors\n\nThe first that is found.", rule.name);
    let recover_doc = format!("Parses the whole text as `{}`, going on after errors to find them all.", rule.name);
    quote! {
        #[doc = #parse_doc]
        #[inline]
        #visibility fn #parse #generics (#signature) -> __gramlet::Result<#result, __gramlet::Error<#error>> #bounds {
            #parsing
        }

        #[doc = #recover_doc]
        #[inline]
        #[must_use]
        #visibility fn #recover #generics (#signature) -> __gramlet::Recovered<#result, #error> #bounds {
            #recovering
        }
    }
}
