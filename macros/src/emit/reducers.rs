//! Writes what each reduction does to the stacks of values. Productions that do the same share one function, and those
//! that do nothing have none.

use std::collections::HashMap;

use gramlet_analysis::grammar::{Production, Symbol};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Context;
use super::cells::number;
use super::functions::action_name;
use super::values::stack_name;
use crate::lower::{Call, Recipe, Type, Value};

/// The functions, and the arms of a `match` on the production that calls them.
pub fn reducers(context: &Context<'_, '_>) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let (grammar, error) = (&context.lowered.grammar, &context.error);
    let reachable: Vec<bool> = grammar.reachable();
    let mut bodies: Vec<(TokenStream, Vec<usize>)> = Vec::new();
    let mut places: HashMap<String, usize> = HashMap::new();
    for production in (0..grammar.productions.len()).filter(|&it| reachable[grammar.productions[it].rule]) {
        let body: TokenStream = Reducer::new(context, Production(production)).body();
        if !body.is_empty() {
            let place: usize = *places.entry(body.to_string()).or_insert(bodies.len());
            bodies.resize(bodies.len().max(place + 1), (body, Vec::new()));
            bodies[place].1.push(production);
        }
    }
    let write = |(body, productions): (TokenStream, Vec<usize>)| {
        let (name, productions) = (format_ident!("reduce_{}", productions[0]), productions.into_iter().map(number));
        let function: TokenStream = quote! {
            #[inline]
            fn #name(&mut self, __spans: &__gramlet::Spans) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                #body
                __gramlet::Ok(())
            }
        };
        (function, quote!(#(#productions)|* => self.#name(__spans),))
    };
    bodies.into_iter().map(write).unzip()
}

struct Reducer<'e> {
    context: &'e Context<'e, 'e>,
    recipe: &'e Recipe,
    /// The stack of each symbol, and that of the rule.
    stacks: Vec<Option<Type>>,
    target: Option<Type>,
}

impl<'e> Reducer<'e> {
    fn new(context: &'e Context<'e, 'e>, production: Production) -> Self {
        let (lowered, info) = (context.lowered, &context.lowered.grammar.productions[production]);
        let stacks: Vec<Option<Type>> = info.symbols.iter().map(|&it| context.storage.stack(lowered, it)).collect();
        Self {
            context,
            recipe: &lowered.recipes[production],
            stacks,
            target: context.storage.stack(lowered, Symbol::Rule(info.rule)),
        }
    }

    fn body(&self) -> TokenStream {
        // A value that is passed up, or a list that grows, stays where it lies.
        let stays: Option<usize> = match self.recipe.value {
            Value::Symbol(place) | Value::Field(place, _) if self.stacks[..place].contains(&self.target) => None,
            Value::Symbol(place) if self.target.is_some() && self.stacks[place] == self.target => Some(place),
            Value::Append(_) if self.target.is_some() => Some(0),
            _ => None,
        };
        let mut body: TokenStream = TokenStream::new();
        for (place, stack) in self.stacks.iter().enumerate().rev().filter(|&(place, _)| stays != Some(place)) {
            if let Some(stack) = stack.map(stack_name) {
                let name: Ident = format_ident!("__symbol{place}");
                body.extend(quote!(let #name = __gramlet::pop(&mut self.#stack);));
            }
        }
        for (place, call) in self.recipe.calls.iter().enumerate() {
            let (name, call) = (format_ident!("__result{place}"), self.call(call));
            body.extend(quote!(let #name = #call;));
        }
        let Some(stack) = self.target.map(stack_name) else { return body };
        let value: TokenStream = self.value(&self.recipe.value);
        body.extend(match self.recipe.value {
            Value::Append(_) => quote!(let __item = #value; __gramlet::append(&mut self.#stack, __item);),
            _ if stays.is_some() => TokenStream::new(),
            _ => quote!(let __value = #value; self.#stack.push(__value);),
        });
        body
    }

    /// A range of the symbols, counted down from the top of the stack.
    fn part(&self, symbols: &std::ops::Range<usize>) -> TokenStream {
        let [from, to] = [symbols.start, symbols.end].map(|place| number(self.stacks.len() - place));
        quote!(#from, #to)
    }

    fn call(&self, call: &Call) -> TokenStream {
        let (name, shared, part) =
            (action_name(call.action), self.context.shared_arguments(), self.part(&call.symbols));
        let arguments = call.arguments.iter().map(|argument| self.value(argument));
        quote!(__gramlet::blame(Self::#name(#shared #(#arguments),*), [#part])?)
    }

    /// For `Append`, the item.
    fn value(&self, value: &Value) -> TokenStream {
        let wrap = |function: TokenStream, inner: &Value| {
            let inner: TokenStream = self.value(inner);
            quote!(__gramlet::#function(#inner))
        };
        match value {
            Value::Unit => quote!(()),
            Value::Literal(text) => self.context.text_literal(text),
            Value::Symbol(place) => format_ident!("__symbol{place}").into_token_stream(),
            Value::Result(place) => format_ident!("__result{place}").into_token_stream(),
            Value::Field(place, field) => {
                let (tuple, field) = (format_ident!("__symbol{place}"), number(*field));
                quote!(#tuple.#field)
            }
            Value::Span(symbols) => {
                let part: TokenStream = self.part(symbols);
                quote!(__spans.of(#part))
            }
            Value::Text(span) => {
                let span: TokenStream = self.value(span);
                quote!(__gramlet::part(self.text, #span))
            }
            Value::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.value(field));
                quote!((#(#fields,)*))
            }
            Value::Some(inner) => wrap(quote!(Some), inner),
            Value::None => quote!(__gramlet::None),
            Value::EmptyList => quote!(__gramlet::Vec::new()),
            Value::Singleton(item) => wrap(quote!(singleton), item),
            Value::Append(item) => self.value(item),
            Value::Coerce(action, inner) => {
                // Bound first, since the inner value may lend the header's parameters too.
                let (name, shared, inner) = (action_name(*action), self.context.shared_arguments(), self.value(inner));
                quote!({ let __inner = #inner; __gramlet::blame(Self::#name(#shared __inner), [0, 0])? })
            }
        }
    }
}
