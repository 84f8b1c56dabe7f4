//! The macro, on any tokens: it never panics, and what it writes is Rust, the same each time.
//!
//! A procedural macro cannot be linked, so its modules are included here.
#![no_main]
#![allow(dead_code, reason = "only the macro's entry point reads the diagnostics")]

#[path = "../../macros/src/build.rs"]
mod build;
#[path = "../../macros/src/check/mod.rs"]
mod check;
#[path = "../../macros/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../macros/src/emit/mod.rs"]
mod emit;
#[path = "../../macros/src/expand.rs"]
mod expand;
#[path = "../../macros/src/limits.rs"]
mod limits;
#[path = "../../macros/src/lower/mod.rs"]
mod lower;
#[path = "../../macros/src/reference/mod.rs"]
mod reference;
#[path = "../../macros/src/report/mod.rs"]
mod report;
#[path = "../../macros/src/syntax/mod.rs"]
mod syntax;

use proc_macro2::TokenStream;
use quote::quote;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    let expand = || expand::expand(quote!([gramlet] #tokens));
    let (output, errors) = expand();
    if errors.is_empty() {
        assert_eq!(output.to_string(), expand().0.to_string());
        syn::parse2::<syn::File>(output).expect("the expansion is Rust");
    }
});
