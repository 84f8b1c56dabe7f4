//! Writes a grammar's constants, the code of its lexer, and the type that names its features.

use gramlet_analysis::vectors::CollectVec;
use gramlet_tables::{Engine, Tables};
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
    let written = lowered.checked.written;
    let Encoded { tables, outline, has_hints, fused } = encode(lowered, built);
    let extensions = written.lexemes.iter().filter_map(|it| extension(lowered, &it.options)).collect_vec();
    let engine = engine(tables);
    let layers = layers(tables, built, !extensions.is_empty());
    let hinter = if has_hints { quote!(const { __gramlet::Hints::of(__GRAMLET_TABLES) }) } else { quote!(()) };
    let tables = tables.print();
    let outline = outline.map(Constant::print).into_iter();
    let scanner = built.lexer.as_ref().map(|lexer| scanner::scanner(&built.vocabulary, lexer));
    let extensions = (!extensions.is_empty()).then(|| {
        quote! {
            impl __gramlet::Extensions for __GramletParser {
                const FUNCTIONS: &'static [__gramlet::Extend] = &[#(#extensions),*];
            }
        }
    });
    let constants = quote! {
        const __GRAMLET_TABLES: &__gramlet::Tables = &#tables;
        #(const __GRAMLET_OUTLINE: &__gramlet::Outline = &#outline;)*
        static __GRAMLET_GRAMMAR: __gramlet::Grammar = __gramlet::Grammar::new::<#engine>(__GRAMLET_TABLES, &#hinter);

        struct __GramletParser;

        impl __gramlet::Compiled for __GramletParser {
            type Engine = #engine;
            type Layers = #layers;

            const TABLES: &'static __gramlet::Tables = __GRAMLET_TABLES;
            const GRAMMAR: &'static __gramlet::Grammar = &__GRAMLET_GRAMMAR;
        }

        #scanner
        #extensions
    };
    (constants, fused)
}

fn engine(tables: &Tables) -> TokenStream {
    let table = match tables.engine {
        Engine::Lr(_) => quote!(__gramlet::BottomUp),
        Engine::Ll(_) => quote!(__gramlet::TopDown),
        Engine::Backtrack(_) => return quote!(__gramlet::Backtracking),
    };
    if tables.engine.splits().is_some() { quote!(__gramlet::Splitting<#table>) } else { table }
}

/// The layers of the lexer, each around those before it.
fn layers(tables: &Tables, built: &Built<'_>, has_extensions: bool) -> TokenStream {
    let mut layers = quote!(__gramlet::Plain);
    if built.lexer.as_ref().is_some_and(|lexer| lexer.dfa.can_overshoot()) {
        layers = quote!(__gramlet::Memoised<#layers>);
    }
    if tables.lexer.as_ref().is_some_and(|lexer| lexer.assertions.is_some()) {
        layers = quote!(__gramlet::Asserting<#layers>);
    }
    if tables.lexer.as_ref().is_some_and(|lexer| !lexer.keywords.words.is_empty()) {
        layers = quote!(__gramlet::Reserved<#layers>);
    }
    if tables.context.is_some() {
        layers = quote!(__gramlet::Contextual<#layers>);
    }
    if has_extensions {
        layers = quote!(__gramlet::Extended<#layers, Self>);
    }
    if tables.has_modes {
        layers = quote!(__gramlet::Modes<#layers>);
    }
    if tables.indentation.is_some() {
        layers = quote!(__gramlet::Indented<#layers>);
    }
    layers
}

/// The `#[extend]` function of a token or a skip.
pub(super) fn extension(lowered: &Lowered<'_>, options: &Options) -> Option<TokenStream> {
    let kind = if lowered.checked.written.header.options.bytes { quote!(Bytes) } else { quote!(Str) };
    options.extend.as_ref().map(|path| quote!(__gramlet::Extend::#kind(#path)))
}
