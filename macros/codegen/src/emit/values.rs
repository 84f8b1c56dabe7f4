//! Writes the struct that holds one stack for each type of value, and implements the runtime's `Actions` for it.

use std::collections::BTreeSet;

use gramlet_analysis::grammar::{Symbol, Terminal};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{GenericParam, parse_quote};

use super::cells::number;
use super::context::Context;
use super::functions::functions;
use super::names::{placeholder_name, stack_name};
use super::reducers::{Reducers, reducers};
use crate::check::Token;
use crate::lower::Type;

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
    let stacks: BTreeSet<Type> = storage.stacks().map(|(_, stack)| stack).filter(|_| has_tables).collect();
    let names: Vec<Ident> = stacks.iter().copied().map(stack_name).collect();
    let types = stacks.iter().map(|&stack| context.lowered.types.tokens(stack));
    let values = context.values_type();
    let functions = functions(context);
    let Reducers { functions: reducers, reduce, finish } =
        fused.map(|fused| reducers(context, |it| fused.get(it.0).is_none_or(|&state| state != 0))).unwrap_or_default();
    let mut output = quote! {
        struct __GramletValues #declared #bounds {
            text: &'input #input,
            parameters: __GramletParameters,
            #(#names: __gramlet::Vec<#types>,)*
            marker: __gramlet::PhantomData<(#(#markers,)*)>,
        }

        impl #generics #values #bounds {
            #(#functions)*
            #(#reducers)*
        }
    };
    if !has_tables {
        return output;
    }
    let tokens = context.lowered.checked.tokens.iter().enumerate();
    let (shifts, insertions): (Vec<_>, Vec<_>) =
        tokens.map(|(terminal, token)| token_arms(context, Terminal(terminal), token)).unzip();
    let discards = storage.stacks().filter(|_| context.lowered.grammar.uses(Terminal::ERROR)).map(|(symbol, stack)| {
        let symbol = number(symbol);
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
                    marker: __gramlet::PhantomData,
                }
            }
        }

        impl #generics __gramlet::Actions for #values #bounds {
            type Payload = #payload;
            type Error = #error;

            const TABLES: &'static __gramlet::Tables = __GRAMLET_TABLES;
            const SPANS: bool = #spans;

            #[inline(always)]
            fn shift(
                &mut self, __terminal: usize, __span: __gramlet::Span, __payload: #payload,
            ) -> __gramlet::Result<(), #error> {
                match __terminal {
                    #(#shifts)*
                    _ => {}
                }
                __gramlet::Ok(())
            }

            #[inline]
            fn insert(&mut self, __terminal: usize, __span: __gramlet::Span) -> __gramlet::Option<()> {
                match __terminal {
                    #(#insertions)*
                    _ => {}
                }
                __gramlet::Some(())
            }

            #[inline(always)]
            fn reduce(
                &mut self, __production: usize, __spans: &__gramlet::Spans,
            ) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                match __production {
                    #(#reduce)*
                    _ => __gramlet::Ok(()),
                }
            }

            #[inline(always)]
            fn finish(
                &mut self, __production: usize, __span: __gramlet::Span, __payload: #payload, __spans: &__gramlet::Spans,
            ) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                match __production {
                    #(#finish)*
                    _ => __gramlet::Ok(()),
                }
            }

            #[inline]
            fn discard(&mut self, __symbol: usize) {
                match __symbol {
                    #(#discards)*
                    _ => {}
                }
            }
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
    let number = number(terminal.0);
    let arm = |value: TokenStream| {
        let stack = stack.iter();
        quote!(#number => { let __value = #value; #(__gramlet::push(&mut self.#stack, __value);)* })
    };
    let Some(value) = context.token_value(terminal, |conversion| quote!(#conversion?)) else { return (None, None) };
    let placeholder = placeholder_name(terminal);
    let shared = context.shared_arguments();
    let insertion = match token.declaration.filter(|it| it.conversion.is_some()) {
        None => arm(token.literal.as_ref().map_or(value.clone(), |literal| context.text_literal(literal))),
        Some(converted) if converted.options.placeholder.is_some() => arm(quote!(Self::#placeholder(#shared).ok()?)),
        Some(_) => quote!(#number => return __gramlet::None,),
    };
    (Some(arm(value)), Some(insertion))
}
