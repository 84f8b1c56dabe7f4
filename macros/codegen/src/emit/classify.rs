//! Writes the function that gives an outside lexer's token its terminal.
//!
//! The token is only borrowed here, but its patterns are written for the token itself, as in `Token::Name(name)` or
//! `Kind::PLUS`. So they are matched against `*token`, and each arm returns from its guard. A binding is moved only
//! after the guard, and so never is.

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use super::context::Context;
use crate::syntax::{Matcher, unraw};
use crate::token_trees::{is_sign, regroup};

pub fn classify(context: &Context<'_, '_>) -> TokenStream {
    let checked = context.lowered.checked;
    let arms = checked.written.lexemes.iter().filter_map(|lexeme| {
        let Matcher::Outside(pattern, guard) = &lexeme.matcher else { return None };
        let terminal = checked.terminal_of(lexeme).map(|terminal| Literal::usize_unsuffixed(terminal.0));
        let class = terminal.map_or(quote!(Skip), |terminal| quote!(Terminal(#terminal)));
        let mut bindings = Vec::new();
        let used = lexeme.conversion.as_ref().map(|conversion| variables(&conversion.body)).unwrap_or_default();
        let pattern = read_only(pattern, &used, &mut bindings);
        let guard = guard.as_ref().map_or(quote!(true), |guard| quote!(__gramlet::identity(#guard)));
        let wanted = checked.has_context().then(|| quote!(&& __wants(__gramlet::Class::#class)));
        // Behind `&&`, the `return` does not make rustc warn that the arm is unreachable.
        Some(
            quote!(#pattern if #guard #wanted && { let _ = (#(&#bindings,)*); return __gramlet::Class::#class; } => {}),
        )
    });
    let payload = &context.payload;
    // Through a `&mut`, a pattern's bindings would borrow mutably.
    let declared = syn::parse2(context.lowered.types.tokens(context.lowered.payload_type).clone());
    let is_mutable = matches!(declared, Ok(syn::TypeReference { mutability: Some(_), .. }));
    let token = if is_mutable { quote!(&**__token) } else { quote!(*__token) };
    quote! {
        #[inline]
        fn classify(__token: &#payload, __wants: __gramlet::Wants<'_>) -> __gramlet::Class {
            match #token {
                #(#arms)*
                _ => {}
            }
            __gramlet::Class::Unknown
        }
    }
}

/// A pattern without the `mut` of its bindings. The names that it may bind are collected, so that they can be used.
fn read_only(pattern: &TokenStream, used: &[Ident], bindings: &mut Vec<Ident>) -> TokenStream {
    let tokens = pattern.clone().into_iter().collect_vec();
    let mut kept = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let before = index.wrapping_sub(1);
        kept.extend([match token {
            TokenTree::Ident(word) if word == "mut" && !is_sign(tokens.get(before), "&") => continue,
            TokenTree::Ident(word) if may_bind(word) && stands_alone(&tokens, index) => {
                bindings.push(word.clone());
                token.clone()
            }
            TokenTree::Group(group) if is_sign(tokens.get(before), "!") => {
                // The input of a macro may be anything. A word in it is taken for a binding if the conversion uses it.
                bindings.extend(variables(&group.stream()).into_iter().filter(|word| used.contains(word)));
                token.clone()
            }
            TokenTree::Group(group) => regroup(group, read_only(&group.stream(), used, bindings)),
            _ => token.clone(),
        }]);
    }
    kept
}

/// A name that begins with a capital is taken for a constant or a variant. One that begins with `_` needs no use.
fn may_bind(word: &Ident) -> bool {
    let is_keyword = syn::parse2::<Ident>(quote!(#word)).is_err();
    !is_keyword && !unraw(word).starts_with(|first: char| first.is_uppercase() || first == '_')
}

/// Whether a word is a whole pattern, and not a field's name or a part of a path.
fn stands_alone(tokens: &[TokenTree], index: usize) -> bool {
    let [before, two_before] = [1, 2].map(|back| tokens.get(index.wrapping_sub(back)));
    let after = tokens.get(index + 1);
    let continues_path = is_sign(before, ":") && is_sign(two_before, ":") || is_sign(before, "<'");
    !continues_path && !is_sign(after, ":!>") && !matches!(after, Some(TokenTree::Group(_)))
}

/// The words in some code that may be variables.
fn variables(code: &TokenStream) -> Vec<Ident> {
    let tokens = code.clone().into_iter().collect_vec();
    let mut found = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_member = is_sign(tokens.get(index.wrapping_sub(1)), ".");
        match token {
            TokenTree::Ident(word) if may_bind(word) && stands_alone(&tokens, index) && !is_member => {
                found.push(word.clone())
            }
            TokenTree::Group(group) => found.extend(variables(&group.stream())),
            _ => {}
        }
    }
    found
}
