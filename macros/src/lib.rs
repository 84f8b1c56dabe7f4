//! The entry points of the macro behind `gramlet`. Depend on `gramlet`, not on this crate.

use gramlet_codegen::{Diagnostic, Place};
use proc_macro::TokenStream;
use proc_macro_error3::{DiagnosticExt, Level, SpanRange, proc_macro_error};
use quote::ToTokens;

/// What `gramlet::grammar!` calls, with the path of the `gramlet` crate in brackets before the grammar.
#[proc_macro]
#[proc_macro_error]
pub fn grammar(input: TokenStream) -> TokenStream {
    let expand = if is_in_editor() { gramlet_codegen::expand_for_editor } else { gramlet_codegen::expand_raising };
    expand(input.into(), |error| diagnostic(error).into_token_stream()).into()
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
    proc_macro::TokenTree::from(proc_macro::Literal::string(&gramlet_codegen::page(input.into()))).into()
}

fn diagnostic(error: Diagnostic) -> proc_macro_error3::Diagnostic {
    let range = |Place { first, last }: Place| SpanRange { first, last };
    // Lines after the first are printed as they are, and would not line up with the text after `  = note: `.
    let indent = |text: String| text.replace('\n', "\n          ");
    let raised = proc_macro_error3::Diagnostic::spanned_range(range(error.place), Level::Error, error.message);
    let raised = error.notes.into_iter().fold(raised, |raised, note| raised.note(indent(note)));
    let raised = error.helps.into_iter().fold(raised, |raised, help| raised.help(indent(help)));
    error.others.into_iter().fold(raised, |raised, (place, words)| raised.span_range_error(range(place), words))
}
