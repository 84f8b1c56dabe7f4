//! Writes the user's code: each action, conversion and placeholder as a function of its own.
//!
//! With its types declared and its own spans kept, a mistake in it is reported once, where it stands, and lints see it.

use gramlet_analysis::grammar::Terminal;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Attribute;

use super::context::Context;
use super::names::{action_name, conversion_name, placeholder_name};
use crate::lower::{Action, Type};
use crate::syntax::{Lexeme, Matcher};

/// A pattern, and its type.
type Binding<'a> = (&'a TokenStream, &'a TokenStream);

pub fn functions(context: &Context<'_, '_>) -> Vec<TokenStream> {
    let lowered = context.lowered;
    let mut functions = Vec::new();
    for (number, action) in lowered.actions.iter().enumerate().filter(|(number, _)| context.storage.actions[*number]) {
        let bindings: Vec<Binding<'_>> =
            action.parameters.iter().map(|(it, of)| (it, lowered.types.tokens(*of))).collect();
        let Action { lints, result, body, .. } = action;
        functions.push(function(context, lints, action_name(number), &bindings, result, body));
    }
    for (terminal, token) in lowered.checked.tokens.iter().enumerate() {
        functions.extend(token.declaration.and_then(|declaration| converted(context, Terminal(terminal), declaration)));
    }
    functions
}

fn converted(context: &Context<'_, '_>, terminal: Terminal, lexeme: &Lexeme) -> Option<TokenStream> {
    let conversion = lexeme.conversion.as_ref()?;
    let result = &context.lowered.types.spell(&conversion.value_type, &[]);
    let pattern = &conversion.pattern;
    let body = &conversion.body;
    let token = quote!(__gramlet_token);
    let (binding, body) = if let Matcher::Outside(_) = lexeme.matcher {
        let otherwise = quote!(#[allow(unreachable_patterns)] _ => __gramlet::misclassified());
        ((&token, &context.payload), quote!(match #token { #pattern => #body, #otherwise }))
    } else {
        ((pattern, context.lowered.types.tokens(Type::TEXT)), body.clone())
    };
    let lints: Vec<&Attribute> = lexeme.options.lints.iter().collect();
    let convert = function(context, &lints, conversion_name(terminal), &[binding], result, &body);
    let placeholder = |body: &TokenStream| function(context, &lints, placeholder_name(terminal), &[], result, body);
    let placeholder = lexeme.options.placeholder.as_ref().map(placeholder);
    Some(quote!(#convert #placeholder))
}

/// It takes the header's parameters first. A binding of the same name hides one.
fn function(
    context: &Context<'_, '_>,
    lints: &[&Attribute],
    name: Ident,
    bindings: &[Binding<'_>],
    result: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let is_hidden = |name: &Ident| bindings.iter().any(|(pattern, _)| mentions(pattern, name));
    let shared = context.header.parameters.iter();
    let parameters = shared.clone().map(|(name, of)| {
        let of = reborrowed(of);
        if is_hidden(name) { quote!(_: #of) } else { quote!(#name: #of) }
    });
    let visible = shared.map(|(name, _)| name).filter(|name| !is_hidden(name));
    let bindings = bindings.iter().map(|(pattern, of)| quote!(#pattern: #of));
    let error = &context.error;
    quote! {
        #(#lints)*
        #[inline]
        fn #name(#(#parameters,)* #(#bindings),*) -> __gramlet::Result<#result, #error> {
            #(let _ = &#visible;)*
            #[allow(clippy::diverging_sub_expression)]
            let __gramlet_value: #result = #body;
            #[allow(unreachable_code)]
            return __gramlet::Ok(__gramlet_value);
        }
    }
}

/// A `&'a mut` is lent to each action in turn, so no action can have it for all of `'a`.
fn reborrowed(declared: &TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = declared.clone().into_iter().collect();
    match &tokens[..] {
        [and, TokenTree::Punct(tick), _, TokenTree::Ident(keyword), rest @ ..]
            if tick.as_char() == '\'' && keyword == "mut" =>
        {
            quote!(#and #keyword #(#rest)*)
        }
        _ => declared.clone(),
    }
}

fn mentions(pattern: &TokenStream, name: &Ident) -> bool {
    pattern.clone().into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == *name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
