//! The macro, on any tokens: it never panics, and what it writes is Rust, the same each time.
#![no_main]

use proc_macro2::TokenStream;
use quote::quote;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    gramlet_codegen::expand_for_editor(quote!([gramlet] #tokens), |_| TokenStream::new());
    let expand = || gramlet_codegen::expand(quote!([gramlet] #tokens));
    let (output, errors) = expand();
    if errors.is_empty() {
        assert_eq!(output.to_string(), expand().0.to_string());
        syn::parse2::<syn::File>(output).expect("the expansion is Rust");
    }
});
