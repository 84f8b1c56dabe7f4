//! Writes what is particular to a grammar: its tables, its scanner, its actions, and the functions that users call.
//!
//! All but the unit struct stands in an unnamed constant. Items are not hygienic, so the names that the user's actions
//! could see begin with `__gramlet`, and even a primitive type is named through the runtime. Nothing here may write an
//! `#[allow]`, which a `#[forbid]` of the user's would refuse.
//!
//! An editor gets an output of its own, from `editor`.

mod classify;
mod constant;
mod context;
mod declaration;
mod editor;
mod entries;
mod expressions;
mod functions;
mod long;
mod names;
mod reducers;
mod scanner;
mod tables;
mod types;
mod values;

use gramlet_analysis::explain;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::build::Built;
use crate::diagnostic::Warning;
use crate::lower::Lowered;
use crate::reference;
use context::{Context, Reader};
pub use editor::for_editor;

/// Without tables, the functions have only their signatures, so that their callers still compile. `errors` then raises
/// what is wrong.
pub fn parser(
    lowered: &Lowered<'_>,
    built: Option<&Built<'_>>,
    warnings: &[Warning],
    errors: &TokenStream,
) -> TokenStream {
    let written = lowered.checked.written;
    let options = &written.header.options;
    let context = Context::new(lowered, Reader::Compiler);
    let explanation = options.explain.then(|| {
        built.map_or_else(String::new, |built| {
            explain::explanation(&lowered.grammar, &lowered.checked.productions(), &built.table)
        })
    });
    let runtime = &written.runtime;
    let lints = &options.lints;
    let (tables, fused): (Option<TokenStream>, Option<Vec<u16>>) =
        built.map(|built| tables::tables(&context, built)).unzip();
    let values = values::values(&context, fused.as_deref());
    let entries = entries::entries(&context, built.is_some(), explanation.as_deref());
    // Without tables, these functions and their imports would be reported as unused.
    let unbuilt = written.lexemes.iter().filter(|_| built.is_none());
    let extensions = unbuilt.filter_map(|lexeme| tables::extension(lowered, &lexeme.options));
    let warnings = warnings.iter().map(warning);
    // rustc takes a constant that holds an error as unknown, and says no more about the types and constants that use it.
    let rejected = built.is_none().then(|| quote!(const __GRAMLET_REJECTED: __gramlet::usize = { #errors 0 };));
    let aliases = &context.aliases.declarations;
    let doctests = reference::doctests(written);
    let declaration =
        declaration::declaration(&written.header, &reference::attributes(lowered.checked, explanation.as_deref()));
    quote! {
        #(#lints)*
        const _: () = {
            use #runtime::__private as __gramlet;
            use __gramlet::{Lends as _, Refuses as _};
            #values
            #aliases
            #tables
            #entries
            #(let _ = #extensions;)*
            #(#warnings)*
            #doctests
            #rejected
        };

        #declaration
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
