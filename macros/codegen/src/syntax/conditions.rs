//! `#[cfg]` and `#[cfg_attr]` on the header.
//!
//! Only rustc knows whether a condition holds. So the macro calls itself again under that condition, without the
//! attribute. A grammar that is switched off is then never read, as a plain item is never checked.

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Meta};

use super::attributes::name_of;
use crate::token_trees::is_sign;

/// The calls that stand for a grammar whose header has a condition. `None` if it has none.
pub fn split(input: &TokenStream) -> Option<TokenStream> {
    let parts = |input: ParseStream<'_>| {
        Ok((input.parse::<proc_macro2::Group>()?, Attribute::parse_outer(input)?, input.parse::<TokenStream>()?))
    };
    let (runtime, attributes, rest) = parts.parse2(input.clone()).ok()?;
    let index = attributes.iter().position(|it| matches!(name_of(it).as_str(), "cfg" | "cfg_attr"))?;
    let (before, [condition, after @ ..]) = attributes.split_at(index) else { return None };
    let path = runtime.stream();
    let call = |added: TokenStream| quote!(#path::__private::grammar! { #runtime #(#before)* #added #(#after)* #rest });
    let without = call(TokenStream::new());
    match &condition.meta {
        Meta::List(list) if name_of(condition) == "cfg_attr" => {
            let tokens = list.tokens.clone().into_iter().collect_vec();
            let is_comma = |token: &TokenTree| is_sign(Some(token), ",");
            let mut arguments = tokens.split(is_comma).filter(|argument| !argument.is_empty());
            let predicate = arguments.next().unwrap_or_default();
            let span = condition.pound_token.span;
            let with = call(arguments.map(|meta| quote::quote_spanned!(span=> #[#(#meta)*])).collect());
            Some(quote!(#[cfg(#(#predicate)*)] #with #[cfg(not(#(#predicate)*))] #without))
        }
        _ => Some(quote!(#condition #without)),
    }
}
