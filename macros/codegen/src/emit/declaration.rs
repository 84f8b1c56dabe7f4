//! Writes the grammar's unit struct.

use proc_macro2::TokenStream;
use quote::quote;

use crate::syntax::{Header, unraw};

const ALWAYS_DERIVED: [&str; 3] = ["Clone", "Copy", "Debug"];

pub fn declaration(header: &Header, docs: &TokenStream) -> TokenStream {
    let Header { options, visibility, name, .. } = header;
    let lints = &options.lints;
    let is_listed = |always: &str| {
        options.derives.iter().any(|path| path.segments.last().is_some_and(|last| unraw(&last.ident) == always))
    };
    let ours = ALWAYS_DERIVED.into_iter().filter(|always| !is_listed(always)).map(|it| quote::format_ident!("{it}"));
    let theirs = &options.derives;
    quote! {
        #docs
        #(#lints)*
        #[derive(#(#ours,)* #(#theirs),*)]
        #visibility struct #name;
    }
}
