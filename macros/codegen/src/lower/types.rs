//! The types of values. A macro cannot resolve types, so two are the same here if they are made of the same tokens.
//! Where two that differ must be the same, a generated function leaves the check to rustc.

use std::collections::HashMap;

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use crate::limits;
use crate::syntax::unraw;
use crate::token_trees::{is_member, is_sign, regroup};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(pub usize);

impl Type {
    pub const UNIT: Self = Self(0);
    pub const TEXT: Self = Self(1);
    pub const SPAN: Self = Self(2);
    pub const BOXED_ERROR: Self = Self(3);

    /// Whether it is one of the constants above.
    pub fn is_built_in(self) -> bool {
        self <= Self::BOXED_ERROR
    }
}

/// A token, without its span, its spacing or its `r#`.
#[derive(PartialEq, Eq, Hash)]
enum Atom {
    Word(String),
    Sign(char),
    Open(char),
    Close,
}

/// Gives each distinct type a number.
pub struct Types {
    tokens: Vec<TokenStream>,
    numbers: HashMap<Vec<Atom>, Type>,
    /// The most characters that any of them has.
    longest: usize,
}

impl Types {
    pub(super) fn new(bytes: bool) -> Self {
        let mut types = Self { tokens: Vec::new(), numbers: HashMap::new(), longest: 0 };
        let text = if bytes { quote!(&'input [u8]) } else { quote!(&'input str) };
        for tokens in [quote!(()), text, quote!(__gramlet::Span), quote!(__gramlet::BoxedError)] {
            types.of(tokens);
        }
        // The text's type is found under its usual spelling too, but written so that no type of the user's can hide it.
        let text = if bytes { quote!(&'input [__gramlet::u8]) } else { quote!(&'input __gramlet::str) };
        types.numbers.insert(atoms(&text), Type::TEXT);
        types.tokens[Type::TEXT.0] = text;
        types
    }

    /// The type as it was first written.
    pub fn tokens(&self, of: Type) -> &TokenStream {
        &self.tokens[of.0]
    }

    pub fn all(&self) -> impl Iterator<Item = Type> + use<> {
        (0..self.tokens.len()).map(Type)
    }

    pub(super) fn are_too_long(&self) -> bool {
        self.longest > limits::TYPE_LENGTH
    }

    fn of(&mut self, tokens: TokenStream) -> Type {
        *self.numbers.entry(atoms(&tokens)).or_insert_with(|| {
            self.longest = self.longest.max(tokens.to_string().len());
            self.tokens.push(tokens);
            Type(self.tokens.len() - 1)
        })
    }

    /// A type that the user wrote, in an instance with these arguments.
    pub(super) fn declared(&mut self, written: &TokenStream, arguments: &[(String, Type)]) -> Type {
        self.of(self.substitute(written.clone(), arguments))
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

    /// Whether two types are the same but for the paths to their parts, as our `Vec` and the user's are.
    pub(super) fn look_alike(&self, one: Type, other: Type) -> bool {
        let last_segments = |of: Type| {
            let mut kept = Vec::new();
            for atom in atoms(self.tokens(of)) {
                match atom {
                    Atom::Sign(':') => _ = kept.pop_if(|last| matches!(last, Atom::Word(_))),
                    _ => kept.push(atom),
                }
            }
            kept
        };
        one == other || last_segments(one) == last_segments(other)
    }

    /// Replaces each parameter's name with its argument's type.
    pub(super) fn substitute(&self, tokens: TokenStream, arguments: &[(String, Type)]) -> TokenStream {
        if arguments.is_empty() {
            return tokens;
        }
        let tokens = tokens.into_iter().collect_vec();
        let is = |index: usize, signs: &str| is_sign(tokens.get(index), signs);
        let replace = |(index, token): (usize, &TokenTree)| -> TokenStream {
            match token {
                TokenTree::Group(group) => regroup(group, self.substitute(group.stream(), arguments)).into(),
                TokenTree::Ident(word) if !is_member(&tokens, index) => {
                    let word = unraw(word);
                    match arguments.iter().find(|(name, _)| word == *name).map(|&(_, of)| self.tokens(of)) {
                        Some(argument) if is(index + 1, ":") && is(index + 2, ":") => quote!(<#argument>),
                        Some(argument) => argument.clone(),
                        None => quote!(#token),
                    }
                }
                _ => quote!(#token),
            }
        };
        tokens.iter().enumerate().map(replace).collect()
    }
}

fn atoms(tokens: &TokenStream) -> Vec<Atom> {
    let mut all = Vec::new();
    for token in tokens.clone() {
        match token {
            TokenTree::Ident(word) => all.push(Atom::Word(unraw(&word))),
            TokenTree::Literal(literal) => all.push(Atom::Word(literal.to_string())),
            TokenTree::Punct(sign) => all.push(Atom::Sign(sign.as_char())),
            TokenTree::Group(group) => {
                let opener = match group.delimiter() {
                    Delimiter::Parenthesis => Some('('),
                    Delimiter::Bracket => Some('['),
                    Delimiter::Brace => Some('{'),
                    Delimiter::None => None,
                };
                all.extend(opener.map(Atom::Open));
                all.extend(atoms(&group.stream()));
                all.extend(opener.map(|_| Atom::Close));
            }
        }
    }
    all
}
