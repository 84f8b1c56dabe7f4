//! Writes a grammar's constants, and the code of its lexer.

use proc_macro2::TokenStream;
use quote::quote;

use super::constant::Constant;
use super::context::Context;
use super::scanner;
use crate::build::Built;
use crate::encode::{Encoded, encode};
use crate::lower::Lowered;
use crate::syntax::Options;

/// Also gives [`Encoded::fused`].
pub fn tables(context: &Context<'_, '_>, built: &Built<'_>) -> (TokenStream, Vec<u16>) {
    let lowered = context.lowered;
    let Encoded { tables, outline, fused } = encode(lowered, built);
    let tables = tables.print();
    let outline = outline.map(Constant::print).into_iter();
    let extensions = lowered.checked.written.lexemes.iter().filter_map(|lexeme| extension(lowered, &lexeme.options));
    let scanner = built.lexer.as_ref().map(|lexer| scanner::scanner(&built.vocabulary, lexer, extensions));
    let constants = quote! {
        const __GRAMLET_TABLES: &__gramlet::Tables = &#tables;
        #(const __GRAMLET_OUTLINE: &__gramlet::Outline = &#outline;)*
        #scanner
    };
    (constants, fused)
}

/// The `#[extend]` function of a token or a skip.
pub(super) fn extension(lowered: &Lowered<'_>, options: &Options) -> Option<TokenStream> {
    let kind = if lowered.checked.written.header.options.bytes { quote!(Bytes) } else { quote!(Str) };
    options.extend.as_ref().map(|path| quote!(__gramlet::Extend::#kind(#path)))
}
