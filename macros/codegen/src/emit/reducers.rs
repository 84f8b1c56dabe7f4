//! Writes what each reduction does to the stacks of values. Productions that do the same share one function, and those
//! that do nothing have none.

use std::collections::HashMap;

use gramlet_analysis::grammar::{Production, Symbol};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::cells::number;
use super::context::Context;
use super::names::action_name;
use super::names::stack_name;
use crate::lower::{Call, Recipe, Type, Value};

/// A grammar with no more functions than this has them all inlined into its loop. For a larger one the compiler decides.
const ALWAYS_INLINED: usize = 48;

/// The functions, and the arms of the two `match`es on the production that call them.
#[derive(Default)]
pub struct Reducers {
    pub functions: Vec<TokenStream>,
    pub reduce: Vec<TokenStream>,
    pub finish: Vec<TokenStream>,
}

/// `is_fused` says of a production whether its last token may be shifted in the same step.
pub fn reducers(context: &Context<'_, '_>, is_fused: impl Fn(Production) -> bool) -> Reducers {
    let Context { lowered, error, payload, .. } = context;
    let reachable = lowered.grammar.reachable();
    // Each distinct body, whether it is given a token, and the productions that each `match` sends to it.
    let mut bodies: Vec<(TokenStream, bool, [Vec<usize>; 2])> = Vec::new();
    let mut places = HashMap::new();
    let mut add = |reducer: Reducer<'_>, table: usize, production: usize| {
        let body = reducer.body();
        if !body.is_empty() {
            let place = *places.entry(body.to_string()).or_insert(bodies.len());
            bodies.resize(bodies.len().max(place + 1), (body, reducer.held.is_some(), Default::default()));
            bodies[place].2[table].push(production);
        }
    };
    for (production, info) in lowered.grammar.productions.iter().enumerate().filter(|(_, it)| reachable[it.rule]) {
        let reducer = Reducer::new(context, Production(production));
        if let Some(&Symbol::Terminal(last)) = info.symbols.last().filter(|_| is_fused(Production(production))) {
            let held = context.token_value(last, |conversion| unwrap(&conversion, &quote!(1, 0)));
            add(Reducer { held, ..reducer.clone() }, 1, production);
        }
        add(reducer, 0, production);
    }

    // Unoptimised, each function that is inlined keeps its own room in the parser's frame.
    let inline = if bodies.len() <= ALWAYS_INLINED {
        quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    };
    let mut reducers = Reducers::default();
    for (place, (body, holds_token, productions)) in bodies.into_iter().enumerate() {
        let name = format_ident!("reduce_{place}");
        let (parameters, arguments) = holds_token
            .then(|| (quote!(__span: __gramlet::Span, __payload: #payload,), quote!(__span, __payload,)))
            .unzip();
        reducers.functions.push(quote! {
            #inline
            fn #name(&mut self, #parameters __spans: &__gramlet::Spans) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                #body
                __gramlet::Ok(())
            }
        });
        for (arms, productions) in [&mut reducers.reduce, &mut reducers.finish].into_iter().zip(productions) {
            let productions: Vec<_> = productions.into_iter().map(number).collect();
            arms.extend(
                (!productions.is_empty()).then(|| quote!(#(#productions)|* => self.#name(#arguments __spans),)),
            );
        }
    }
    reducers
}

#[derive(Clone)]
struct Reducer<'e> {
    context: &'e Context<'e, 'e>,
    recipe: &'e Recipe,
    /// The stack of each symbol, and that of the rule.
    stacks: Vec<Option<Type>>,
    target: Option<Type>,
    /// The value of the last symbol, if that is a token which is not yet on its stack.
    held: Option<TokenStream>,
}

impl<'e> Reducer<'e> {
    fn new(context: &'e Context<'e, 'e>, production: Production) -> Self {
        let lowered = context.lowered;
        let info = &context.lowered.grammar.productions[production];
        let stacks: Vec<Option<Type>> = info.symbols.iter().map(|&it| context.storage.stack(lowered, it)).collect();
        Self {
            context,
            recipe: &lowered.recipes[production],
            stacks,
            held: None,
            target: context.storage.stack(lowered, Symbol::Rule(info.rule)),
        }
    }

    fn holds(&self, place: usize) -> bool {
        self.held.is_some() && place + 1 == self.stacks.len()
    }

    fn body(&self) -> TokenStream {
        // A value that is passed up, or a list that grows, stays where it lies.
        let stays = match self.recipe.value {
            Value::Symbol(place) if self.stacks[..place].contains(&self.target) || self.holds(place) => None,
            Value::Symbol(place) if self.target.is_some() && self.stacks[place] == self.target => Some(place),
            Value::Append(_) if self.target.is_some() => Some(0),
            _ => None,
        };
        let mut body = TokenStream::new();
        for (place, stack) in self.stacks.iter().enumerate().rev().filter(|&(place, _)| stays != Some(place)) {
            let popped = || stack.map(stack_name).map(|stack| quote!(__gramlet::pop(&mut self.#stack)));
            if let Some(value) = if self.holds(place) { self.held.clone() } else { popped() } {
                let name = format_ident!("__symbol{place}");
                body.extend(quote!(let #name = #value;));
            }
        }
        for (place, call) in self.recipe.calls.iter().enumerate() {
            let name = format_ident!("__result{place}");
            let call = self.call(call);
            body.extend(quote!(let #name = #call;));
        }
        let Some(stack) = self.target.map(stack_name) else { return body };
        let value = self.value(&self.recipe.value);
        body.extend(match self.recipe.value {
            Value::Append(_) => quote!(let __item = #value; __gramlet::append(&mut self.#stack, __item);),
            _ if stays.is_some() => TokenStream::new(),
            _ => quote!(let __value = #value; __gramlet::push(&mut self.#stack, __value);),
        });
        body
    }

    /// A range of the symbols, counted down from the top of the stack.
    fn part(&self, symbols: &std::ops::Range<usize>) -> TokenStream {
        let [from, to] = [symbols.start, symbols.end].map(|place| number(self.stacks.len() - place));
        quote!(#from, #to)
    }

    fn call(&self, call: &Call) -> TokenStream {
        let name = action_name(call.action);
        let shared = self.context.shared_arguments();
        let part = self.part(&call.symbols);
        let arguments = call.arguments.iter().map(|argument| self.value(argument));
        unwrap(&quote!(Self::#name(#shared #(#arguments),*)), &part)
    }

    /// For `Append`, the item.
    fn value(&self, value: &Value) -> TokenStream {
        let wrap = |function: TokenStream, inner: &Value| {
            let inner = self.value(inner);
            quote!(__gramlet::#function(#inner))
        };
        match value {
            Value::Unit => quote!(()),
            Value::Literal(text) => self.context.text_literal(text),
            Value::Symbol(place) => format_ident!("__symbol{place}").into_token_stream(),
            Value::Result(place) => format_ident!("__result{place}").into_token_stream(),
            Value::Field(place, field) => {
                let tuple = format_ident!("__symbol{place}");
                let field = number(*field);
                quote!(#tuple.#field)
            }
            Value::Span(symbols) => {
                let part = self.part(symbols);
                quote!(__spans.of(#part))
            }
            Value::Text(span) => self.context.text(&self.value(span)),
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
                let name = action_name(*action);
                let shared = self.context.shared_arguments();
                let inner = self.value(inner);
                let coerced = unwrap(&quote!(Self::#name(#shared __inner)), &quote!(0, 0));
                quote!({ let __inner = #inner; #coerced })
            }
        }
    }
}

/// The value of a call, whose error is about a part of the handle. This is much cheaper to compile than `?`.
fn unwrap(call: &TokenStream, part: &TokenStream) -> TokenStream {
    quote!(match #call {
        __gramlet::Ok(__value) => __value,
        __gramlet::Err(__error) => return __gramlet::Err((__error, [#part])),
    })
}
