//! Writes the lexer's automaton as code, so that the position in the code is the state.
//!
//! What the code does not cover is left to the runtime's table scanner: states past a budget, falling back to a shorter
//! match by a distance that is not fixed, characters that must be decoded, skips that change the mode, `#[extend]`, a
//! first byte that an anchored pattern can take, and look-ahead at the end of the text.

mod flow;
mod states;
mod writer;

use gramlet_analysis::lexer::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

use super::constant::number;
use crate::vocabulary::Vocabulary;
use states::States;
use writer::Writer;

pub fn scanner(vocabulary: &Vocabulary<'_>, lexer: &Lexer) -> TokenStream {
    let states = States::new(vocabulary, lexer);
    let main = Writer::new(&states, 0).root();
    let others = (1..vocabulary.lexicon.modes).map(|mode| {
        let (code, mode) = (Writer::new(&states, mode).root(), number(mode));
        quote!(#mode => #code)
    });
    quote! {
        impl __gramlet::QuickScan for __GramletParser {
            #[inline(always)]
            fn scan<const __STOPS_AT_SKIPS: __gramlet::bool>(
                __bytes: &[__gramlet::u8], mut __at: __gramlet::usize, __mode: __gramlet::usize,
            ) -> __gramlet::Quick {
                '__token: loop {
                    let __start = __at;
                    match __mode {
                        #(#others)*
                        _ => #main
                    }
                }
            }
        }
    }
}
