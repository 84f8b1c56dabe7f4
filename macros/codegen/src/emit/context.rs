//! What the parts of the emitter share.

use gramlet_analysis::grammar::{Symbol, Terminal};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{GenericParam, Generics};

use super::names::conversion_name;
use crate::lower::{Lowered, Storage};
use crate::syntax::Header;

pub struct Context<'e, 'a> {
    pub lowered: &'e Lowered<'a>,
    pub header: &'a Header,
    pub storage: Storage,
    /// The header's, with `'input`.
    pub generics: Generics,
    /// `str` or `[u8]`.
    pub input: TokenStream,
    pub error: TokenStream,
    /// An outside lexer's token, or `()`.
    pub payload: TokenStream,
}

impl Context<'_, '_> {
    /// The struct's type. The header's parameters are one generic argument of it, so they can leave lifetimes out.
    pub fn values_type(&self) -> TokenStream {
        let arguments = self.generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(it) => quote::ToTokens::to_token_stream(&it.lifetime),
            GenericParam::Type(syn::TypeParam { ident, .. }) | GenericParam::Const(syn::ConstParam { ident, .. }) => {
                quote!(#ident)
            }
        });
        let parameters = self.header.parameters.iter().map(|(_, of)| of);
        quote!(__GramletValues<#(#arguments,)* (#(#parameters,)*)>)
    }

    /// The header's parameters, as arguments with a comma after each.
    pub fn shared_arguments(&self) -> TokenStream {
        let fields = (0..self.header.parameters.len()).map(Literal::usize_unsuffixed);
        quote!(#(self.parameters.#fields,)*)
    }

    /// A token's value, from `__span` or `__payload`, if it is stored or converted. `check` unwraps a conversion's result.
    pub fn token_value(&self, terminal: Terminal, check: impl Fn(TokenStream) -> TokenStream) -> Option<TokenStream> {
        let text = || self.text(&quote!(__span));
        if self.lowered.checked.tokens[terminal].conversion().is_none() {
            return self.storage.stack(self.lowered, Symbol::Terminal(terminal)).map(|_| text());
        }
        let convert = conversion_name(terminal);
        let shared = self.shared_arguments();
        let argument = if self.header.options.tokens.is_some() { quote!(__payload) } else { text() };
        Some(check(quote!(Self::#convert(#shared #argument))))
    }

    /// The text at a span. Those of an outside lexer are not trusted to be in bounds.
    pub fn text(&self, span: &TokenStream) -> TokenStream {
        if self.header.options.tokens.is_some() {
            quote!(__gramlet::part(self.text, #span))
        } else {
            quote!(&self.text[#span.range()])
        }
    }

    pub fn text_literal(&self, text: &str) -> TokenStream {
        let bytes = Literal::byte_string(text.as_bytes());
        if self.header.options.bytes { quote!(#bytes.as_slice()) } else { quote!(#text) }
    }
}
