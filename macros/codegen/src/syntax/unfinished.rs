//! Reads alternatives and conversions that are still being typed, for the editor.
//!
//! An action is kept as the very tokens that were written, whether or not they are an expression. `syn` would print a
//! whole one with other spacing, and the editor needs the part before the cursor to be the same in both cases.

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Delimiter, Ident, Span, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Token, token};

use super::ast::{Alternative, Form, Item, Matcher, Options, Shape};
use super::attributes::{Attributes, Site};
use super::reading::{Function, Reading};
use super::rule::{self, at_binding, item, span_binding};
use super::stream::{Read, at_declaration, within};
use super::{fragments, names};
use crate::diagnostic::Diagnostics;
use crate::token_trees::is_sign;

pub const READING: Reading = Reading { alternative, conversion, unknown_type: || quote!(__GramletUnknown) };

/// Of an alternative with a mistake, it keeps the items and the action that can be made out. So it never fails.
fn alternative(input: ParseStream<'_>, found: &mut Diagnostics) -> Read<Alternative> {
    let ahead = input.fork();
    let read = rule::alternative(&ahead, found);
    let Some(mut alternative) = found.keep(read) else { return Ok(salvage(input)) };
    if alternative.action.is_some() {
        take(input, |input, _| input.peek(Token![=>]));
        _ = input.parse::<Token![=>]>();
        let mut action = take_to(input, &ahead);
        action.pop_if(|last| is_sign(Some(last), ","));
        alternative.action = Some(action.into_iter().collect());
    }
    input.advance_to(&ahead);
    Ok(alternative)
}

fn salvage(input: ParseStream<'_>) -> Alternative {
    let place = input.span().into();
    let attributes = attempt(input, Attributes::read);
    let options = attributes.map_or_else(Options::default, |it| it.at(Site::Alternative, &mut Diagnostics::default()));
    let whole = attempt(input, span_binding).flatten();
    let mut items = Vec::new();
    while !(input.is_empty() || input.peek(Token![,]) || input.peek(Token![=>])) {
        salvage_item(input, &mut items);
    }
    if items.is_empty() {
        items.push(unbound(Form { shape: Shape::Group(vec![Vec::new()]), place }));
    }
    let action = input.parse::<Token![=>]>().ok().map(|_| action(input).into_iter().collect());
    _ = input.parse::<Token![,]>();
    Alternative { options, span_binding: whole, items, action, place }
}

/// Reads an item, or else passes one token. The names in a broken item become items of their own.
fn salvage_item(input: ParseStream<'_>, items: &mut Vec<Item>) {
    if let Some(item) = attempt(input, item) {
        items.push(item);
    } else if at_binding(input) {
        _ = input.parse::<TokenTree>();
    } else if let Some(name) = attempt(input, names::name) {
        items.push(unbound(Form { place: name.span().into(), shape: Shape::Name(name) }));
    } else if let Ok(TokenTree::Group(group)) = input.parse()
        && group.delimiter() == Delimiter::Parenthesis
    {
        _ = within(group.stream(), |inside| {
            while !inside.is_empty() {
                salvage_item(inside, items);
            }
            Ok(())
        });
    }
}

fn unbound(form: Form) -> Item {
    Item { binding: None, form, span_binding: None }
}

/// An action that is no expression, or has no comma after it. It ends where the next alternative seems to begin.
fn action(input: ParseStream<'_>) -> Vec<TokenTree> {
    let ahead = input.fork();
    // In `value. name:item`, the expression has taken the next alternative's binding for a field.
    if fragments::arm(&ahead).is_ok() && !ahead.peek(Token![:]) {
        return take_to(input, &ahead);
    }
    if input.peek(token::Brace) {
        return input.parse().into_iter().collect_vec();
    }
    take(input, |input, taken| {
        let ends_item = input.peek(Token![,]) && !is_in_turbofish(taken);
        let begins_item = input.peek(syn::LitStr) && is_sign(taken.last(), ".") || at_binding(input);
        ends_item || begins_item || input.peek(Token![=>]) || input.peek(Token![#]) || input.peek(Token![@])
    })
}

/// Whether these tokens end within the angle brackets of a `::<`.
fn is_in_turbofish(tokens: &[TokenTree]) -> bool {
    let mut depth = 0;
    for pair in tokens.windows(2) {
        if is_sign(pair.last(), "<") && (depth > 0 || is_sign(pair.first(), ":")) {
            depth += 1;
        } else if is_sign(pair.last(), ">") && depth > 0 {
            depth -= 1;
        }
    }
    depth > 0
}

/// A conversion with a mistake ends at its `;`, or at the next declaration. So this never fails.
fn conversion(input: ParseStream<'_>, matcher: &Matcher, found: &mut Diagnostics) -> Read<Function> {
    let ahead = input.fork();
    let read = super::token::conversion(&ahead, matcher);
    let tokens = if found.keep(read).is_some() {
        let mut tokens = take_to(input, &ahead);
        tokens.pop();
        tokens
    } else {
        // A method or a variable may have the name of a declaration's keyword.
        let is_call = |input: ParseStream<'_>| input.peek(syn::Ident) && input.peek2(token::Paren);
        let tokens = take(input, |input, _| input.peek(Token![;]) || at_declaration(input) && !is_call(input));
        _ = input.parse::<Token![;]>();
        tokens
    };
    Ok(match matcher.arm() {
        Some(arm) => (arm, tokens.into_iter().collect()),
        None => function(&tokens),
    })
}

/// Takes a closure apart, or calls anything else.
fn function(tokens: &[TokenTree]) -> Function {
    match tokens {
        [TokenTree::Group(group)] => function(&Vec::from_iter(group.stream())),
        [TokenTree::Ident(word), rest @ ..] if word == "move" => function(rest),
        [bar, rest @ ..] if is_sign(Some(bar), "|") => {
            let mut parts = rest.splitn(2, |token| is_sign(Some(token), "|"));
            let pattern = parts.next().unwrap_or_default().iter().take_while(|token| !is_sign(Some(token), ":"));
            let body = match parts.next().unwrap_or_default() {
                [dash, arrow, .., block] if is_sign(Some(dash), "-") && is_sign(Some(arrow), ">") => quote!(#block),
                body => quote!(#(#body)*),
            };
            (pattern.cloned().collect(), body)
        }
        path => {
            let text = Ident::new("__gramlet_text", Span::call_site());
            (quote!(#text), quote!(#(#path)*(#text)))
        }
    }
}

/// Moves on only if the reader succeeds.
fn attempt<T>(input: ParseStream<'_>, reader: impl FnOnce(ParseStream<'_>) -> Read<T>) -> Option<T> {
    let ahead = input.fork();
    reader(&ahead).ok().inspect(|_| input.advance_to(&ahead))
}

/// The tokens up to the place that `is_end` accepts, given those taken so far.
fn take(input: ParseStream<'_>, is_end: impl Fn(ParseStream<'_>, &[TokenTree]) -> bool) -> Vec<TokenTree> {
    let mut taken = Vec::new();
    while !is_end(input, &taken)
        && let Ok(token) = input.parse()
    {
        taken.push(token);
    }
    taken
}

/// The tokens that a fork has read.
fn take_to(input: ParseStream<'_>, fork: ParseStream<'_>) -> Vec<TokenTree> {
    take(input, |input, _| input.cursor() >= fork.cursor())
}
