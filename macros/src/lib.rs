//! The entry points of the macro behind `gramlet`. Depend on `gramlet`, not on this crate.

mod manual;

use gramlet_codegen::Diagnostic;
use proc_macro::{Literal, TokenStream, TokenTree};

/// What `gramlet::grammar!` calls, with the path of the `gramlet` crate in brackets before the grammar.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let expand = if is_in_editor() { gramlet_codegen::expand_for_editor } else { gramlet_codegen::expand_raising };
    expand(input.into(), Diagnostic::raise).into()
}

/// Whether rust-analyzer's macro server has loaded this library. The builds that rust-analyzer starts load it into rustc.
///
/// `cfg(rust_analyzer)` would not do: it is set only in the members of the workspace, and rustc warns where it is named.
fn is_in_editor() -> bool {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
}

/// Takes the same input, and gives the grammar's page for rustdoc as a string.
#[proc_macro]
pub fn reference(input: TokenStream) -> TokenStream {
    string(&gramlet_codegen::page(input.into()))
}

/// Takes the name of a file of gramlet's own manual, and gives its text as a string. Only rustdoc expands it.
///
/// # Panics
///
/// If the page cannot be read.
#[proc_macro]
pub fn manual_page(input: TokenStream) -> TokenStream {
    let name = input.to_string().replace('"', "");
    string(&manual::page(&name).unwrap_or_else(|error| panic!("cannot read the page {name}: {error}")))
}

fn string(text: &str) -> TokenStream {
    TokenTree::from(Literal::string(text)).into()
}
