//! Writes the user's code: each action, conversion and placeholder as a function of its own.
//!
//! With its types declared and its own spans kept, a mistake in it is reported once, where it stands, and lints see it.

use gramlet_analysis::grammar::Terminal;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Attribute;

use super::Context;
use crate::lower::Type;
use crate::syntax::{Lexeme, Matcher};

pub fn action_name(action: usize) -> Ident {
    format_ident!("action_{action}")
}

pub fn conversion_name(terminal: Terminal) -> Ident {
    format_ident!("convert_{}", terminal.0)
}

pub fn placeholder_name(terminal: Terminal) -> Ident {
    format_ident!("placeholder_{}", terminal.0)
}

pub fn functions(context: &Context<'_, '_>) -> Vec<TokenStream> {
    let lowered = context.lowered;
    let mut functions: Vec<TokenStream> = Vec::new();
    for (number, action) in lowered.actions.iter().enumerate().filter(|(number, _)| context.storage.actions[*number]) {
        let parameters: Vec<(&TokenStream, &TokenStream)> =
            action.parameters.iter().map(|(it, of)| (it, lowered.types.tokens(*of))).collect();
        functions.push(function(
            context,
            &action.lints,
            action_name(number),
            &parameters,
            &action.result,
            &action.body,
        ));
    }
    for (terminal, token) in lowered.checked.tokens.iter().enumerate() {
        functions.extend(token.declaration.and_then(|declaration| converted(context, Terminal(terminal), declaration)));
    }
    functions
}

fn converted(context: &Context<'_, '_>, terminal: Terminal, lexeme: &Lexeme) -> Option<TokenStream> {
    let conversion = lexeme.conversion.as_ref()?;
    let result: &TokenStream = &context.lowered.types.spell(&conversion.value_type, &[]);
    let (pattern, body, lints): (&TokenStream, &TokenStream, Vec<&Attribute>) =
        (&conversion.pattern, &conversion.body, lexeme.options.lints.iter().collect());
    let mut functions: TokenStream = if let Matcher::Outside(_) = lexeme.matcher {
        let body: TokenStream = quote!(match __gramlet_token {
            #pattern => #body,
            #[allow(unreachable_patterns)]
            _ => __gramlet::misclassified(),
        });
        function(
            context,
            &lints,
            conversion_name(terminal),
            &[(&quote!(__gramlet_token), &context.payload)],
            result,
            &body,
        )
    } else {
        function(
            context,
            &lints,
            conversion_name(terminal),
            &[(pattern, context.lowered.types.tokens(Type::TEXT))],
            result,
            body,
        )
    };
    functions.extend(
        lexeme
            .options
            .placeholder
            .iter()
            .map(|it| function(context, &lints, placeholder_name(terminal), &[], result, it)),
    );
    Some(functions)
}

/// It takes the header's parameters first. A binding of the same name hides one.
fn function(
    context: &Context<'_, '_>,
    lints: &[&Attribute],
    name: Ident,
    bindings: &[(&TokenStream, &TokenStream)],
    result: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let is_hidden = |name: &Ident| bindings.iter().any(|(pattern, _)| mentions(pattern, name));
    let shared = context.header.parameters.iter();
    let parameters = shared.clone().map(|(name, of)| if is_hidden(name) { quote!(_: #of) } else { quote!(#name: #of) });
    let visible = shared.map(|(name, _)| name).filter(|name| !is_hidden(name));
    let bindings = bindings.iter().map(|(pattern, of)| quote!(#pattern: #of));
    let error: &TokenStream = &context.error;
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

fn mentions(pattern: &TokenStream, name: &Ident) -> bool {
    pattern.clone().into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == *name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
