//! Writes the function that gives an outside lexer's token its terminal.
//!
//! The token is only borrowed here, but its patterns are written for the token itself, as in `Token::Name(name)` or
//! `Kind::PLUS`. So they are matched against `*token`, and each arm returns from its guard. A binding is moved only
//! after the guard, and so never is.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use super::context::Context;
use crate::syntax::{Matcher, unraw};

pub fn classify(context: &Context<'_, '_>) -> TokenStream {
    let checked = context.lowered.checked;
    let arms = checked.written.lexemes.iter().filter_map(|lexeme| {
        let Matcher::Outside(pattern) = &lexeme.matcher else { return None };
        let terminal = checked.terminal_of(lexeme).map(|terminal| Literal::usize_unsuffixed(terminal.0));
        let class = terminal.map_or(quote!(Skip), |terminal| quote!(Terminal(#terminal)));
        let mut bindings = Vec::new();
        let pattern = read_only(pattern, &mut bindings);
        // Behind `&&`, the `return` does not make rustc warn that the arm is unreachable.
        Some(quote!(#pattern if true && { let _ = (#(&#bindings,)*); return __gramlet::Class::#class; } => {}))
    });
    let payload = &context.payload;
    quote! {
        #[inline]
        fn classify(__token: &#payload) -> __gramlet::Class {
            match *__token {
                #(#arms)*
                _ => {}
            }
            __gramlet::Class::Unknown
        }
    }
}

/// A pattern without the `mut` of its bindings. The names that it may bind are collected, so that they can be used.
fn read_only(pattern: &TokenStream, bindings: &mut Vec<Ident>) -> TokenStream {
    let tokens: Vec<TokenTree> = pattern.clone().into_iter().collect();
    let is = |index: usize, signs: &str| matches!(tokens.get(index), Some(TokenTree::Punct(it)) if signs.contains(it.as_char()));
    let mut kept = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let before = index.wrapping_sub(1);
        match token {
            TokenTree::Ident(word) if word == "mut" && !is(before, "&") => continue,
            TokenTree::Ident(word) => {
                let is_in_path =
                    is(before, ":") && is(before.wrapping_sub(1), ":") || is(before, "<'") || is(index + 1, ":!>");
                let has_fields = matches!(tokens.get(index + 1), Some(TokenTree::Group(_)));
                // A name that begins with a capital is taken for a constant or a variant, and one with `_` needs no use.
                let is_plain = !unraw(word).starts_with(|first: char| first.is_uppercase() || first == '_');
                if is_plain && !is_in_path && !has_fields && syn::parse2::<Ident>(quote!(#word)).is_ok() {
                    bindings.push(word.clone());
                }
            }
            TokenTree::Group(group) if !is(before, "!") => {
                let mut changed = Group::new(group.delimiter(), read_only(&group.stream(), bindings));
                changed.set_span(group.span());
                kept.extend([TokenTree::Group(changed)]);
                continue;
            }
            _ => {}
        }
        kept.extend([token.clone()]);
    }
    kept
}
