//! Writes the functions and constants that users see.

use gramlet_analysis::grammar::Symbol;
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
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
        true => quote!(__gramlet::syntax::<__GramletParser, _>(__GRAMLET_OUTLINE)),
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
    let offset = context.lowered.checked.written.has_prefix_rule().then(|| {
        quote!(
            const fn offset() {}
        )
    });
    quote! {
        const _: () = {
            // A constant of the user's would turn a parameter of the same name into a pattern. These hide any such.
            const fn text() {}
            const fn tokens() {}
            #offset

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
    let generic_arguments = quote!(::<#(#generic_arguments),*>);
    let lexer_error = context.lowered.lexer_error_type.map_or(quote!(()), |of| context.aliases.of(of).clone());
    let tokens = header.options.tokens.as_ref();
    let tokens = tokens.map(|_| quote!(__gramlet::any::<__gramlet::NoTokens<#payload, #lexer_error>>(),));
    let calls = entries.iter().map(|Entry { rule, parse, recover, .. }| {
        let offset = rule.written.options.prefix.map(|_| quote!(0,));
        let parameters = header.parameters.iter().map(|_| quote!(__gramlet::any()));
        let arguments = quote!(#generic_arguments(__gramlet::any(), #tokens #offset #(#parameters),*));
        quote!(let _ = #name::#parse #arguments; let _ = #name::#recover #arguments;)
    });
    let offset = context.lowered.checked.written.has_prefix_rule().then(|| quote!(offset,));
    let syntax = tokens.is_none().then(|| quote!(let _ = #name::SYNTAX;));
    let explanation = is_explained.then(|| quote!(let _ = #name::EXPLANATION;));
    let (generics, _, bounds) = context.generics.split_for_impl();
    let values = context.values_type();
    quote! {
        impl #generics __gramlet::Uses<#values> for () #bounds {
            #[inline]
            fn uses() {
                let _ = (text, tokens, #offset #name);
                #(#calls)*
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
    let mut result = context.aliases.of(lowered.type_of(symbol)).clone();
    let visibility = &rule.written.visibility;
    let (generics, _, bounds) = context.generics.split_for_impl();
    // These are ours, so they are apart from any parameter of the user's that has the same name.
    let [text, tokens, offset] = ["text", "tokens", "offset"].map(|name| Ident::new(name, Span::mixed_site()));
    let names = header.parameters.iter().map(|parameter| &parameter.name).collect_vec();
    let types = header.parameters.iter().map(|parameter| &parameter.value_type);
    let index = Literal::usize_unsuffixed(entry.index);
    let values = context.values_type();
    let mut signature = quote!(#text: &'input #input,);
    let mut arguments = quote!(&mut __values, #text, #index);
    let [mut parse, mut recover] = [quote!(parse), quote!(recover)];
    if header.options.tokens.is_some() {
        let (lexer_error, kept) = match lowered.lexer_error_type {
            Some(of) => {
                // If it is not `Into` the grammar's error, rustc says so at the attribute.
                let span = Span::call_site().located_at(Place::of(lowered.types.tokens(of)).first);
                let lexer_error = context.aliases.of(of);
                let kept = quote_spanned!(span=> |__error| __gramlet::converted(__error));
                (lexer_error.clone(), kept)
            }
            None => (quote!(impl __gramlet::Sized), quote!(|_| __gramlet::None)),
        };
        let item = quote!((__gramlet::Result<#payload, #lexer_error>, __gramlet::Range<__gramlet::usize>));
        signature.extend(quote!(#tokens: impl __gramlet::IntoIterator<Item = #item>,));
        arguments.extend(quote!(, #tokens, <#values>::classify, #kept));
        [parse, recover] = [quote!(parse_tokens), quote!(recover_tokens)];
    }
    let mut value = match context.storage.stack(lowered, symbol).map(stack_name) {
        Some(stack) => quote!(__gramlet::pop(&mut __values.#stack)),
        None => quote!(()),
    };
    let mut end = quote!(_);
    let mut what = format!("the whole text as `{}`", rule.name);
    let mut also = "";
    if rule.written.options.prefix.is_some() {
        signature.extend(quote!(#offset: __gramlet::usize,));
        arguments.extend(quote!(, #offset));
        [parse, recover] = [quote!(parse_part), quote!(recover_part)];
        (result, end, value) = (quote!((#result, __gramlet::usize)), quote!(__end), quote!((#value, __end)));
        what = format!("a part of the text as `{}`, from an offset", rule.name);
        also = "\n\nThe value comes with the offset at which the part ends.";
    }
    signature.extend(quote!(#(#names: #types),*));
    let body = |finish: TokenStream, driver: TokenStream| match has_tables {
        true => quote! {
            let mut __values = <#values>::new(#text, (#(#names,)*));
            __gramlet::#finish(__gramlet::#driver(#arguments), |#end| #value)
        },
        false => quote!(let _ = (#(#names,)*); __gramlet::rejected()),
    };
    let parsing = body(quote!(parsed), parse);
    let recovering = body(quote!(recovered), recover);
    let Entry { parse, recover, .. } = entry;
    let parse_doc = format!("Parses {what}.{also}\n\n# Errors\n\nThe first that is found.");
    let recover_doc = format!("Parses {what}, going on after errors to find them all.{also}");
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
