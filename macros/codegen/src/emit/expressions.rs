//! Writes the calls and values of a recipe. The value of item `n` is in the local `__item{n}`.

use std::ops::Range;

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::context::Context;
use super::names::action_name;
use crate::lower::{Call, Value};

pub fn item_name(index: usize) -> Ident {
    format_ident!("__item{index}")
}

fn result_name(index: usize) -> Ident {
    format_ident!("__result{index}")
}

/// Says where the items of a recipe are in the text.
pub trait Items {
    /// An expression for the span of some of them.
    fn span(&self, items: &Range<usize>) -> TokenStream;
    /// An expression for the `Part` that is blamed if an action on some of them fails.
    fn blame(&self, items: &Range<usize>) -> TokenStream;
}

pub struct Expressions<'e> {
    pub context: &'e Context<'e, 'e>,
    pub items: &'e dyn Items,
}

impl Expressions<'_> {
    /// Statements that run the actions in turn.
    pub fn calls(&self, calls: &[Call]) -> TokenStream {
        let statement = |(index, call): (usize, &Call)| {
            let name = result_name(index);
            let arguments = call.arguments.iter().map(|argument| self.value(argument)).collect_vec();
            let value =
                unwrap(&self.context.call(&action_name(call.action), arguments), &self.items.blame(&call.items));
            quote!(let #name = #value;)
        };
        calls.iter().enumerate().map(statement).collect()
    }

    pub fn value(&self, value: &Value) -> TokenStream {
        let wrap = |function: TokenStream, inner: &Value| {
            let inner = self.value(inner);
            quote!(__gramlet::#function(#inner))
        };
        match value {
            Value::Unit => quote!(()),
            Value::Literal(text) => self.context.text_literal(text),
            Value::Item(index) => item_name(*index).into_token_stream(),
            Value::Result(index) => result_name(*index).into_token_stream(),
            Value::Span(items) => self.items.span(items),
            Value::Text(items) => self.context.text(&self.items.span(items)),
            Value::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.value(field));
                quote!((#(#fields,)*))
            }
            Value::Some(inner) => wrap(quote!(Some), inner),
            Value::None => quote!(__gramlet::None),
            Value::EmptyList => quote!(__gramlet::Vec::new()),
            Value::Singleton(element) => wrap(quote!(singleton), element),
            Value::Append(element) => {
                let list = item_name(0);
                let element = self.value(element);
                quote!({ let mut __list = #list; __list.push(#element); __list })
            }
            Value::Coerce(action, inner) => {
                // Bound first, since the inner value may lend the header's parameters too.
                let inner = self.value(inner);
                let coerced = unwrap(&self.context.call(&action_name(*action), vec![quote!(__inner)]), &quote!([0, 0]));
                quote!({ let __inner = #inner; #coerced })
            }
        }
    }
}

/// The value of a call, whose error is about a part of the handle. This is much cheaper to compile than `?`.
pub fn unwrap(call: &TokenStream, part: &TokenStream) -> TokenStream {
    quote!(match #call {
        __gramlet::Ok(__value) => __value,
        __gramlet::Err(__error) => return __gramlet::Err((__error, #part)),
    })
}
