//! Writes the user's code: each action, conversion and placeholder as a function of its own.
//!
//! With its types declared and its own spans kept, a mistake in it is reported once, where it stands, and lints see it.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::context::{Context, argument_list};
use super::names::{action_name, conversion_name, placeholder_name};
use crate::lower::{Action, Type};
use crate::syntax::{Conversion, Lexeme, Matcher, Parameter};

pub fn functions(context: &Context<'_, '_>) -> Vec<TokenStream> {
    let lowered = context.lowered;
    let actions = lowered.actions.iter().enumerate().filter(|(number, _)| context.storage.actions[*number]);
    let mut functions = actions.map(|(number, action)| function(context, &action_name(number), action)).collect_vec();
    for (terminal, token) in lowered.checked.tokens.iter().enumerate() {
        if let Some((lexeme, conversion)) = token.declaration.zip(token.conversion()).filter(|_| token.base.is_none()) {
            functions.push(converted(context, Terminal(terminal), lexeme, conversion));
        }
    }
    // Only the user's code is given the parameters.
    if !functions.is_empty() && !context.header.parameters.is_empty() {
        functions.push(parameter_checks(context));
    }
    functions
}

/// Has rustc report each header parameter that is neither `Copy` nor a `&mut`, at its name.
fn parameter_checks(context: &Context<'_, '_>) -> TokenStream {
    let checks = context.header.parameters.iter().enumerate().map(|(index, parameter)| {
        let span = Span::call_site().located_at(parameter.name.span());
        let field = syn::Index { index: index as u32, span };
        quote_spanned!(span=> __gramlet::check_lendable(&mut self.parameters.#field);)
    });
    quote!(#[inline] fn _check_parameters(&mut self) { #(#checks)* })
}

/// A token's conversion, and its placeholder if it has one.
fn converted(context: &Context<'_, '_>, terminal: Terminal, lexeme: &Lexeme, conversion: &Conversion) -> TokenStream {
    let action = |parameters: Vec<(TokenStream, Type)>, body: TokenStream| Action {
        lints: lexeme.options.lints.iter().collect_vec(),
        parameters,
        result: context.lowered.token_types[terminal],
        declared: conversion.value_type.clone(),
        body,
        is_for_choice: false,
    };
    let Conversion { pattern, body, .. } = conversion;
    let convert = if let Matcher::Outside(..) = lexeme.matcher {
        let body = quote!(match __gramlet_token { #pattern => #body, _ => __gramlet::misclassified() });
        action(vec![(quote!(mut __gramlet_token), context.lowered.payload_type)], body)
    } else {
        action(vec![(pattern.clone(), Type::TEXT)], body.clone())
    };
    let mut functions = function(context, &conversion_name(terminal), &convert);
    if let Some(value) = &lexeme.options.placeholder {
        functions.extend(function(context, &placeholder_name(terminal), &action(Vec::new(), value.clone())));
    }
    functions
}

/// The bindings are a `let` in the body. So it is rustc that decides, by its own hygiene, whether one hides a parameter.
fn function(context: &Context<'_, '_>, name: &Ident, action: &Action<'_>) -> TokenStream {
    let Action { lints, parameters: bindings, declared, body, .. } = action;
    let shared = &context.header.parameters;
    let shared_names = shared.iter().map(|parameter| &parameter.name).collect_vec();
    let arguments = (0..bindings.len()).map(|index| format_ident!("__gramlet_{index}")).collect_vec();
    let names = argument_list(shared_names.iter().copied().chain(&arguments).map(Ident::to_token_stream).collect_vec());
    let bound_types = bindings.iter().map(|&(_, of)| context.aliases.of(of).clone());
    let types = argument_list(shared.iter().map(lent_type).chain(bound_types).collect_vec());
    let patterns = bindings.iter().map(|(pattern, _)| pattern);
    // One pattern for all refuses a name that is bound twice. The `()` keeps clippy from taking it for the user's tuple.
    let bind = (!bindings.is_empty()).then(|| quote!(let (#(#patterns,)* ()) = (#(#arguments,)* ());));
    let result = context.aliases.of(action.result);
    let error = &context.error;
    let value = value(declared, body);
    quote! {
        #(#lints)*
        #[inline]
        fn #name(#(#names: #types),*) -> __gramlet::Result<#result, #error> {
            #(let _ = &#shared_names;)*
            #bind
            #value
            __gramlet::Ok(__gramlet_value)
        }
    }
}

/// The statement that runs the user's code.
fn value(declared: &TokenStream, body: &TokenStream) -> TokenStream {
    let is_name = matches!(&Vec::from_iter(body.clone())[..], [TokenTree::Ident(word)] if word != "return");
    if is_name && declared.to_string().matches(['<', '(', '[']).count() <= 1 {
        // If the types differ here, rustc points at the declared one.
        return quote!(let __gramlet_value: #declared = #body;);
    }
    // A body such as `return Err(..)` never gives a value, and the other arm then keeps what follows reachable. Within
    // `Same`, clippy does not count a rule's type as too complex for a local.
    quote!(let __gramlet_value: __gramlet::Same<#declared> = match true { true => #body, false => __gramlet::any() };)
}

/// A `&'a mut` is lent to each action in turn, so no action can have it for all of `'a`.
pub fn lent_type(parameter: &Parameter) -> TokenStream {
    match &parameter.value_type {
        syn::Type::Reference(reference) if reference.mutability.is_some() => {
            syn::TypeReference { lifetime: None, ..reference.clone() }.into_token_stream()
        }
        other => other.to_token_stream(),
    }
}
