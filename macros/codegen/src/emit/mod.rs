//! Writes what is particular to a grammar: its tables, its scanner, its actions, and the functions that users call.
//!
//! All but the unit struct stands in an unnamed constant. Items are not hygienic, so the names that the user's actions
//! could see begin with `__gramlet`.

mod cells;
mod context;
mod entries;
mod functions;
mod names;
mod outline;
mod reducers;
mod scanner;
mod tables;
mod values;

use gramlet_analysis::explain;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse_quote;

use crate::build::Built;
use crate::diagnostic::Warning;
use crate::lower::{Lowered, Storage};
use crate::syntax::Header;
use context::Context;

/// Without tables, the functions have only their signatures, so that their callers still compile.
pub fn parser(lowered: &Lowered<'_>, built: Option<&Built<'_>>, warnings: &[Warning]) -> TokenStream {
    let written = lowered.checked.written;
    let Header { options, visibility, name, .. } = &written.header;
    let mut generics = written.header.generics.clone();
    if generics.lifetimes().all(|it| it.lifetime.ident != "input") {
        generics.params.insert(0, parse_quote!('input));
    }
    let context = Context {
        lowered,
        header: &written.header,
        storage: Storage::new(lowered),
        generics,
        input: if options.bytes { quote!([u8]) } else { quote!(str) },
        error: written.error_type.clone().map_or_else(|| quote!(__gramlet::BoxedError), crate::lower::name_lifetimes),
        payload: options.tokens.clone().map_or_else(|| quote!(()), crate::lower::name_lifetimes),
    };
    let explanation = options.explain.then(|| {
        built.map_or_else(String::new, |built| {
            explain::explanation(&lowered.grammar, &lowered.checked.productions(), &built.table)
        })
    });
    let input = &written.input;
    let runtime = &written.runtime;
    let docs = &options.docs;
    let lints = &options.lints;
    let explained = explanation.iter().map(|text| format!("\n# Explanation\n\n{text}"));
    let (tables, fused): (Option<TokenStream>, Option<Vec<u16>>) =
        built.map(|built| tables::tables(&context, built)).unzip();
    let values = values::values(&context, fused.as_deref());
    let entries = entries::entries(&context, built, explanation.as_deref());
    // Without tables, these functions and their imports would be reported as unused.
    let unbuilt = written.lexemes.iter().filter(|_| built.is_none());
    let extensions = unbuilt.filter_map(|lexeme| tables::extension(lowered, &lexeme.options));
    let warnings = warnings.iter().map(warning);
    quote! {
        #(#docs)*
        #[cfg_attr(doc, doc = #runtime::__private::reference! { #input })]
        #(#[cfg_attr(doc, doc = #explained)])*
        #(#lints)*
        #[derive(Clone, Copy, Debug)]
        #visibility struct #name;

        // Actions become functions with a parameter for each binding, and types nest as items do.
        #[allow(clippy::too_many_arguments, clippy::type_complexity)]
        #(#lints)*
        const _: () = {
            use #runtime::__private as __gramlet;
            #values
            #tables
            #entries
            #(let _ = #extensions;)*
            #(#warnings)*
        };
    }
}

/// Stable Rust gives a macro no way to warn, but it does warn where a deprecated item is used.
fn warning(Warning { span, message }: &Warning) -> TokenStream {
    let declared = quote::format_ident!("unused");
    let used = Ident::new("unused", *span);
    quote! {{
        #[deprecated(note = #message)]
        const fn #declared() {}
        #used();
    }}
}
