//! What the parts of the emitter share.

use gramlet_analysis::grammar::{Symbol, Terminal};
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use syn::{GenericParam, Generics, parse_quote};

use super::names::conversion_name;
use super::types::Aliases;
use crate::lower::{Lowered, Storage};
use crate::syntax::{Header, unraw};

/// Clippy objects to a function with more parameters than this.
const MOST_ARGUMENTS: usize = 7;

/// Who the output is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Reader {
    Compiler,
    Editor,
}

pub struct Context<'e, 'a> {
    pub lowered: &'e Lowered<'a>,
    pub header: &'a Header,
    pub reader: Reader,
    pub storage: Storage,
    pub aliases: Aliases,
    /// The header's, with `'input`.
    pub generics: Generics,
    /// `str` or `[u8]`.
    pub input: TokenStream,
    pub error: TokenStream,
    /// An outside lexer's token, or `()`.
    pub payload: TokenStream,
}

impl<'e, 'a> Context<'e, 'a> {
    pub fn new(lowered: &'e Lowered<'a>, reader: Reader) -> Self {
        let header = &lowered.checked.written.header;
        let mut generics = header.generics.clone();
        if generics.lifetimes().all(|it| unraw(&it.lifetime.ident) != "input") {
            generics.params.insert(0, parse_quote!('input));
        }
        let aliases = match reader {
            Reader::Compiler => Aliases::new(lowered, &generics),
            Reader::Editor => Aliases::none(lowered),
        };
        Self {
            lowered,
            header,
            reader,
            storage: Storage::new(lowered),
            generics,
            input: if header.options.bytes { quote!([__gramlet::u8]) } else { quote!(__gramlet::str) },
            error: aliases.of(lowered.error_type).clone(),
            payload: aliases.of(lowered.payload_type).clone(),
            aliases,
        }
    }

    /// The struct's type. The header's parameters are one generic argument of it, so they can leave lifetimes out.
    pub fn values_type(&self) -> TokenStream {
        let arguments = self.generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(it) => quote::ToTokens::to_token_stream(&it.lifetime),
            GenericParam::Type(syn::TypeParam { ident, .. }) | GenericParam::Const(syn::ConstParam { ident, .. }) => {
                quote!(#ident)
            }
        });
        let parameters = self.header.parameters.iter().map(|parameter| &parameter.value_type);
        quote!(__GramletValues<#(#arguments,)* (#(#parameters,)*)>)
    }

    /// Calls one of the user's functions, which takes the header's parameters first.
    pub fn call(&self, function: &Ident, arguments: Vec<TokenStream>) -> TokenStream {
        let shared = self.header.parameters.iter().enumerate().map(|(index, parameter)| {
            let field = Literal::usize_unsuffixed(index);
            match parameter.value_type {
                syn::Type::Reference(_) => quote!(self.parameters.#field),
                _ => quote!(__gramlet::Lender(&mut self.parameters.#field).lent()),
            }
        });
        let arguments = argument_list(shared.chain(arguments).collect_vec());
        quote!(Self::#function(#(#arguments),*))
    }

    /// A token's value, from `__span` or `__payload`, if it is stored or converted. `check` unwraps a conversion's result.
    pub fn token_value(&self, terminal: Terminal, check: impl Fn(TokenStream) -> TokenStream) -> Option<TokenStream> {
        let text = || self.text(&quote!(__span));
        if self.lowered.checked.tokens[terminal].conversion().is_none() {
            return self.storage.stack(self.lowered, Symbol::Terminal(terminal)).map(|_| text());
        }
        let convert = conversion_name(self.lowered.checked.base(terminal));
        let argument = if self.header.options.tokens.is_some() { quote!(__payload) } else { text() };
        Some(check(self.call(&convert, vec![argument])))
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

/// The names, types or values of a function's parameters. If there are too many, the last ones are one tuple.
pub fn argument_list(mut arguments: Vec<TokenStream>) -> Vec<TokenStream> {
    if arguments.len() > MOST_ARGUMENTS {
        let rest = arguments.split_off(MOST_ARGUMENTS - 1);
        arguments.push(quote!((#(#rest),*)));
    }
    arguments
}
