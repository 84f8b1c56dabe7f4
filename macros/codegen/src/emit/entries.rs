//! Writes the functions and constants that users see.

use gramlet_analysis::grammar::Symbol;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::cells::number;
use super::context::Context;
use super::names::stack_name;
use crate::build::Built;
use crate::check::Rule;
use crate::syntax::Matcher;

pub fn entries(context: &Context<'_, '_>, built: Option<&Built<'_>>, explanation: Option<&str>) -> TokenStream {
    let Context { lowered, header, input, .. } = context;
    let mut items = Vec::new();
    for (entry, &made) in lowered.grammar.entries.iter().enumerate() {
        let Some(rule) = lowered.rules[made].written.map(|index| &lowered.checked.rules[index]) else { continue };
        // A rule that is declared twice has been reported.
        if lowered.grammar.entries[..entry].iter().all(|&earlier| lowered.grammar.rules[earlier].name != rule.name) {
            let suffixes = (entry == 0).then(String::new).into_iter().chain([format!("_{}", rule.name)]);
            items.extend(suffixes.map(|suffix| functions(context, entry, rule, &suffix, built.is_some())));
        }
    }
    if header.options.tokens.is_none() {
        let value = built
            .map_or(quote!(__gramlet::rejected()), |_| quote!(__gramlet::syntax(__GRAMLET_TABLES, __GRAMLET_OUTLINE)));
        items.push(quote! {
            /// The grammar without its actions: trees, completion, traces and random sentences.
            pub const SYNTAX: __gramlet::Syntax<#input> = #value;
        });
    }
    let name = &header.name;
    let explanation = explanation.into_iter();
    let classify = header.options.tokens.as_ref().map(|_| classify(context));
    quote! {
        // Few programs call every entry, and rustc says so where a `macro_rules!` has written the grammar.
        #[allow(dead_code)]
        impl #name {
            #(#items)*
            #(
                /// The productions, the sets and the table, as Markdown.
                pub const EXPLANATION: &'static str = #explanation;
            )*
        }
        #classify
    }
}

fn functions(context: &Context<'_, '_>, entry: usize, rule: &Rule<'_>, suffix: &str, has_tables: bool) -> TokenStream {
    let Context { lowered, header, input, error, payload, .. } = context;
    let symbol = Symbol::Rule(lowered.grammar.entries[entry]);
    let result = lowered.types.tokens(lowered.type_of(symbol));
    let visibility = &rule.written.visibility;
    let (generics, _, bounds) = context.generics.split_for_impl();
    // These are ours, so they are apart from any parameter of the user's that has the same name.
    let [text, tokens] = ["text", "tokens"].map(|name| Ident::new(name, Span::mixed_site()));
    let (names, types): (Vec<&Ident>, Vec<&TokenStream>) =
        header.parameters.iter().map(|(name, of)| (name, of)).unzip();
    let entry = number(entry);
    let values = context.values_type();
    let mut signature = quote!(#text: &'input #input,);
    let mut arguments = quote!(&mut __values, #text, #entry);
    let [mut parse, mut recover] = [quote!(parse::<_, __GramletScanner>), quote!(recover::<_, __GramletScanner>)];
    if header.options.tokens.is_some() {
        let item = quote!((__gramlet::Result<#payload, impl __gramlet::Sized>, __gramlet::Range<usize>));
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
    let parse = format_ident!("parse{suffix}");
    let recover = format_ident!("recover{suffix}");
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

/// Gives an outside lexer's token its terminal.
fn classify(context: &Context<'_, '_>) -> TokenStream {
    let checked = context.lowered.checked;
    let arms = checked.written.lexemes.iter().filter_map(|lexeme| {
        let Matcher::Outside(pattern) = &lexeme.matcher else { return None };
        let class = checked.terminal_of(lexeme).map(|it| number(it.0)).map_or(quote!(Skip), |it| quote!(Terminal(#it)));
        Some(quote!(#pattern => __gramlet::Class::#class,))
    });
    let (generics, _, bounds) = context.generics.split_for_impl();
    let values = context.values_type();
    let payload = &context.payload;
    quote! {
        impl #generics #values #bounds {
            #[inline]
            #[allow(unused_variables)]
            fn classify(__token: &#payload) -> __gramlet::Class {
                match __token {
                    #(#arms)*
                    #[allow(unreachable_patterns)]
                    _ => __gramlet::Class::Unknown,
                }
            }
        }
    }
}
