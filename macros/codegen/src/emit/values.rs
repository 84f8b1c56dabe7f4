//! Writes the struct that holds one stack for each type of value, and implements the runtime's `Actions` for it.

use gramlet_analysis::grammar::{Symbol, Terminal};
use gramlet_analysis::vectors::{CollectVec, sorted_set};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{GenericParam, parse_quote};

use super::classify::classify;
use super::context::Context;
use super::functions::functions;
use super::long;
use super::names::{parked_name, placeholder_name, stack_name};
use super::reducers::{Reducers, reducers};
use crate::check::Token;
use crate::syntax::Lexeme;

/// A grammar without tables gets only its actions.
pub fn values(context: &Context<'_, '_>, fused: Option<&[u16]>) -> TokenStream {
    let has_tables = fused.is_some();
    let Context { input, error, payload, storage, .. } = context;
    let mut declared = context.generics.clone();
    declared.params.push(parse_quote!(__GramletParameters));
    let markers = context.generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => Some(quote!(&#lifetime ())),
        GenericParam::Type(syn::TypeParam { ident, .. }) => Some(quote!(*const #ident)),
        GenericParam::Const(_) => None,
    });
    let (declared, declared_arguments, _) = declared.split_for_impl();
    let (generics, _, bounds) = context.generics.split_for_impl();
    let stacks = sorted_set(storage.stacks().map(|(_, stack)| stack).filter(|_| has_tables));
    let names = stacks.iter().copied().map(stack_name).collect_vec();
    let types = stacks.iter().map(|&stack| context.aliases.of(stack));
    let parked = if has_tables { long::parked_types(context) } else { Vec::new() };
    let names = names.into_iter().chain(parked.iter().copied().map(parked_name)).collect_vec();
    let types = types.chain(parked.iter().map(|&stack| context.aliases.of(stack)));
    let long = if has_tables { long::functions(context) } else { Vec::new() };
    let parked = (!long.is_empty()).then(|| quote::format_ident!("parked"));
    let parked = parked.as_slice();
    let classify = context.header.options.tokens.as_ref().map(|_| classify(context));
    let values = context.values_type();
    let functions = functions(context);
    let Reducers { functions: reducers, reduce, finish } =
        fused.map(|fused| reducers(context, |it| fused.get(it.0).is_none_or(|&state| state != 0))).unwrap_or_default();
    let mut output = quote! {
        impl #generics #values #bounds {
            #(#functions)*
            #classify
            #(#reducers)*
            #(#long)*
        }

        struct __GramletValues #declared #bounds {
            text: &'input #input,
            parameters: __GramletParameters,
            #(#names: __gramlet::Vec<#types>,)*
            #(#parked: __gramlet::Parked,)*
            marker: __gramlet::PhantomData<(#(#markers,)*)>,
        }
    };
    if !has_tables {
        return output;
    }
    let tokens = context.lowered.checked.tokens.iter().enumerate();
    let (shifts, insertions): (Vec<_>, Vec<_>) =
        tokens.map(|(terminal, token)| token_arms(context, Terminal(terminal), token)).unzip();
    let discards = storage.stacks().filter(|_| context.lowered.grammar.uses(Terminal::ERROR)).map(|(symbol, stack)| {
        let symbol = Literal::usize_unsuffixed(symbol);
        let stack = stack_name(stack);
        quote!(#symbol => _ = self.#stack.pop(),)
    });
    let spans = storage.spans;
    output.extend(quote! {
        impl #declared __GramletValues #declared_arguments #bounds {
            #[inline(always)]
            fn new(__text: &'input #input, __parameters: __GramletParameters) -> Self {
                Self {
                    text: __text,
                    parameters: __parameters,
                    #(#names: __gramlet::Vec::new(),)*
                    #(#parked: __gramlet::Parked::new(),)*
                    marker: __gramlet::PhantomData,
                }
            }
        }

        impl #generics __gramlet::Actions for #values #bounds {
            type Grammar = __GramletParser;
            type Payload = #payload;
            type Error = #error;

            const SPANS: __gramlet::bool = #spans;

            #[inline(always)]
            fn shift(
                &mut self, __terminal: __gramlet::usize, __span: __gramlet::Span, __payload: #payload,
            ) -> __gramlet::Result<(), #error> {
                match __terminal {
                    #(#shifts)*
                    _ => {}
                }
                __gramlet::Ok(())
            }

            #[inline]
            fn insert(&mut self, __terminal: __gramlet::usize, __span: __gramlet::Span) -> __gramlet::Option<()> {
                match __terminal {
                    #(#insertions)*
                    _ => {}
                }
                __gramlet::Some(())
            }

            #[inline(always)]
            fn reduce(
                &mut self, __production: __gramlet::usize, __spans: &mut __gramlet::Spans,
            ) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                match __production {
                    #(#reduce)*
                    _ => __gramlet::Ok(()),
                }
            }

            #[inline(always)]
            fn finish(
                &mut self, __production: __gramlet::usize, __span: __gramlet::Span, __payload: #payload, __spans: &mut __gramlet::Spans,
            ) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                match __production {
                    #(#finish)*
                    _ => __gramlet::Ok(()),
                }
            }

            #[inline]
            fn discard(&mut self, __symbol: __gramlet::usize) {
                match __symbol {
                    #(#discards)*
                    _ => {}
                }
            }

            #(fn blamed(&self) -> __gramlet::Option<__gramlet::Span> { self.#parked.blamed })*
        }
    });
    output
}

/// What happens when a token is shifted, and when recovery inserts it.
fn token_arms(
    context: &Context<'_, '_>,
    terminal: Terminal,
    token: &Token<'_>,
) -> (Option<TokenStream>, Option<TokenStream>) {
    let stack = context.storage.stack(context.lowered, Symbol::Terminal(terminal)).map(stack_name);
    let number = Literal::usize_unsuffixed(terminal.0);
    let arm = |value: TokenStream| {
        let stack = stack.iter();
        quote!(#number => { let __value = #value; #(__gramlet::push(&mut self.#stack, __value);)* })
    };
    let Some(value) = context.token_value(terminal, |conversion| quote!(#conversion?)) else { return (None, None) };
    let placeholder = context.call(&placeholder_name(token.base.unwrap_or(terminal)), Vec::new());
    let insertion = match token.declaration.filter(|it| it.conversion.is_some()) {
        None => {
            let text = token.declaration.and_then(Lexeme::placeholder_text).or_else(|| token.literal.clone());
            arm(text.map_or(value.clone(), |text| context.text_literal(&text)))
        }
        Some(converted) if converted.options.placeholder.is_some() => arm(quote!(#placeholder.ok()?)),
        Some(_) => quote!(#number => return __gramlet::None,),
    };
    (Some(arm(value)), Some(insertion))
}
