//! The types of values. A macro cannot resolve types, so two are the same here if they are spelt alike.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Type(pub usize);

impl Type {
    pub const UNIT: Self = Self(0);
    pub const TEXT: Self = Self(1);
    pub const SPAN: Self = Self(2);
}

/// Gives each spelling a number.
pub struct Types {
    tokens: Vec<TokenStream>,
    numbers: HashMap<String, Type>,
    /// The length of the longest spelling.
    pub(super) longest: usize,
}

impl Types {
    pub(super) fn new(bytes: bool) -> Self {
        let mut types = Self { tokens: Vec::new(), numbers: HashMap::new(), longest: 0 };
        let text = if bytes { quote!(&'input [u8]) } else { quote!(&'input str) };
        for tokens in [quote!(()), text, quote!(__gramlet::Span)] {
            types.of(tokens);
        }
        types
    }

    pub fn tokens(&self, of: Type) -> &TokenStream {
        &self.tokens[of.0]
    }

    fn of(&mut self, tokens: TokenStream) -> Type {
        let spelling = tokens.to_string();
        self.longest = self.longest.max(spelling.len());
        *self.numbers.entry(spelling.split_whitespace().collect()).or_insert_with(|| {
            self.tokens.push(tokens);
            Type(self.tokens.len() - 1)
        })
    }

    /// A type that the user wrote, in an instance with these arguments.
    pub(super) fn declared(&mut self, written: &TokenStream, arguments: &[(String, Type)]) -> Type {
        self.of(self.spell(written, arguments))
    }

    /// The same with its own spans, which a number would share with whatever was first spelt alike.
    pub fn spell(&self, written: &TokenStream, arguments: &[(String, Type)]) -> TokenStream {
        self.substitute(name_lifetimes(written.clone()), arguments)
    }

    pub(super) fn option(&mut self, of: Type) -> Type {
        let inner = self.tokens(of);
        self.of(quote!(__gramlet::Option<#inner>))
    }

    pub(super) fn list(&mut self, of: Type) -> Type {
        let inner = self.tokens(of);
        self.of(quote!(__gramlet::Vec<#inner>))
    }

    pub(super) fn tuple(&mut self, of: &[Type]) -> Type {
        let fields = of.iter().map(|&field| self.tokens(field));
        self.of(quote!((#(#fields),*)))
    }

    /// Puts each argument's type in the place of its parameter's name.
    pub(super) fn substitute(&self, tokens: TokenStream, arguments: &[(String, Type)]) -> TokenStream {
        if arguments.is_empty() {
            return tokens;
        }
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let is = |place: usize, wanted: char| matches!(tokens.get(place), Some(TokenTree::Punct(it)) if it.as_char() == wanted);
        let replace = |(place, token): (usize, &TokenTree)| -> TokenStream {
            let [before, second] = [1, 2].map(|back| place.wrapping_sub(back));
            let is_member = is(before, '.') || is(before, '\'') || is(before, ':') && is(second, ':');
            match token {
                TokenTree::Group(group) => regroup(group, self.substitute(group.stream(), arguments)).into(),
                TokenTree::Ident(word) if !is_member => match arguments.iter().find(|(name, _)| word == name) {
                    Some(&(_, argument)) if is(place + 1, ':') && is(place + 2, ':') => {
                        let argument = self.tokens(argument);
                        quote!(<#argument>)
                    }
                    Some(&(_, argument)) => self.tokens(argument).clone(),
                    None => token.clone().into(),
                },
                _ => token.clone().into(),
            }
        };
        tokens.iter().enumerate().map(replace).collect()
    }
}

fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), inside);
    new.set_span(group.span());
    new.into()
}

/// A lifetime that is left out is `'input`, as it would be in the signature of `parse`. From the parameters of a `fn`
/// or `Fn` onwards, it has a meaning of its own.
pub fn name_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut named = Vec::new();
    let mut rest = tokens.into_iter().peekable();
    while let Some(token) = rest.next() {
        let after_tick = matches!(named.last(), Some(TokenTree::Punct(it)) if it.as_char() == '\'');
        let after_function =
            matches!(named.last(), Some(TokenTree::Ident(it)) if *it == "fn" || it.to_string().starts_with("Fn"));
        match &token {
            TokenTree::Group(group) if after_function && group.delimiter() == Delimiter::Parenthesis => {
                named.push(token);
                named.extend(rest.by_ref());
            }
            TokenTree::Group(group) => named.push(regroup(group, name_lifetimes(group.stream()))),
            TokenTree::Ident(word) if after_tick && word == "_" => named.extend(quote_spanned!(word.span()=> input)),
            TokenTree::Punct(sign) if sign.as_char() == '&' && !rest.peek().is_some_and(is_lifetime) => {
                named.extend(quote_spanned!(sign.span()=> &'input));
            }
            _ => named.push(token),
        }
    }
    named.into_iter().collect()
}

fn is_lifetime(token: &TokenTree) -> bool {
    match token {
        TokenTree::Punct(sign) => sign.as_char() == '\'' && sign.spacing() == Spacing::Joint,
        TokenTree::Group(group) => {
            group.delimiter() == Delimiter::None && group.stream().into_iter().next().as_ref().is_some_and(is_lifetime)
        }
        _ => false,
    }
}
