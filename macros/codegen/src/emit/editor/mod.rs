//! Writes a grammar for rust-analyzer, which never runs it: its names, its actions and its signatures, but no tables.
//!
//! To complete, rust-analyzer expands the macro with and without a marker at the cursor, and looks at the same offset in
//! both outputs. So nothing before the cursor's token may depend on that token, or on how the rest is then read. The
//! user's tokens therefore come first, in the order in which they are written. All that is derived from the grammar as a
//! whole comes after them.

mod code;
mod scopes;
mod uses;

use proc_macro2::TokenStream;
use quote::quote;

use super::context::{Context, Reader};
use super::{declaration, entries};
use crate::lower::{Lowered, TypedRule};

pub fn for_editor(lowered: &Lowered<'_>, rules: &[TypedRule], errors: &TokenStream) -> TokenStream {
    let written = lowered.checked.written;
    let options = &written.header.options;
    let context = Context::new(lowered, Reader::Editor);
    let (generics, _, bounds) = context.generics.split_for_impl();
    let functions = code::functions(&context, rules);
    let scopes = scopes::scopes(lowered, rules);
    let entries = entries::entries(&context, false, options.explain.then_some(""));
    let runtime = &written.runtime;
    let (docs, lints) = (&options.docs, &options.lints);
    let declaration = declaration::declaration(&written.header, &quote!(#(#docs)*));
    quote! {
        #(#lints)*
        const _: () = {
            use #runtime::__private as __gramlet;
            struct __GramletCode;
            impl #generics __GramletCode #bounds { #functions }
            #scopes
            #entries
            const __GRAMLET_REJECTED: __gramlet::usize = { #errors 0 };
        };

        #declaration
    }
}
