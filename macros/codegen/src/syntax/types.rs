//! Reads Rust types, and names the lifetimes that they leave out.

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::parse::ParseStream;
use syn::{GenericArgument, Lifetime, Path, PathArguments, Type, TypeParamBound};

use super::ast::Written;
use super::stream::Read;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::token_trees::regroup;

/// The type of a rule, a token or an error. A lifetime that is left out is `'input`, as it would be in the result of
/// `fn parse(text: &str)`.
pub fn value_type(input: ParseStream<'_>) -> Read<TokenStream> {
    let mut declared = bare(input.parse()?);
    visit(&mut declared, &mut |part| match part {
        Part::Lifetime(lifetime) if lifetime.ident == "_" => {
            lifetime.ident = Ident::new("input", lifetime.ident.span())
        }
        Part::Type(Type::Reference(reference)) if reference.lifetime.is_none() => {
            reference.lifetime = Some(Lifetime::new("'input", reference.and_token.span));
        }
        Part::Type(Type::Macro(call)) => call.mac.tokens = name_lifetimes(call.mac.tokens.clone()),
        _ => {}
    });
    Ok(declared.into_token_stream())
}

/// Reports each `impl Trait` in the type of a value, and puts in `unknown` for it.
pub fn refuse_opaque(written: &mut Written, unknown: &TokenStream, found: &mut Diagnostics) {
    let of_rules = written.rules.iter_mut().filter_map(|rule| rule.value_type.as_mut());
    let of_tokens = written.lexemes.iter_mut().filter_map(|it| it.conversion.as_mut()).map(|it| &mut it.value_type);
    let options = &mut written.header.options;
    let all = of_rules
        .chain(of_tokens)
        .chain(&mut written.error_type)
        .chain(&mut options.tokens)
        .chain(&mut options.lexer_error);
    for tokens in all.filter(|tokens| tokens.to_string().contains("impl")) {
        let Ok(mut declared) = syn::parse2(tokens.clone()) else { continue };
        visit(&mut declared, &mut |part| {
            if let Part::Type(opaque @ Type::ImplTrait(_)) = part {
                let error =
                    Diagnostic::new(Place::of(opaque), "the parser stores this value, so its type cannot use `impl`");
                found.add(error.help("write a `Box<dyn Trait>`, or give the grammar a generic parameter"));
                *opaque = Type::Verbatim(unknown.clone());
            }
        });
        *tokens = declared.into_token_stream();
    }
}

/// A type without the invisible groups and the parentheses around the whole of it.
pub fn bare(declared: Type) -> Type {
    match declared {
        Type::Group(group) => bare(*group.elem),
        Type::Paren(paren) => bare(*paren.elem),
        other => other,
    }
}

pub enum Part<'t> {
    Type(&'t mut Type),
    Lifetime(&'t mut Lifetime),
}

/// Calls `visitor` with a type and all that is within it. It passes over constant expressions, and over the signatures
/// of `fn(..)` and `Fn(..)`, where a lifetime that is left out has a meaning of its own.
pub fn visit(of: &mut Type, visitor: &mut impl FnMut(Part<'_>)) {
    visitor(Part::Type(of));
    match of {
        Type::Array(array) => visit(&mut array.elem, visitor),
        Type::Group(group) => visit(&mut group.elem, visitor),
        Type::Paren(paren) => visit(&mut paren.elem, visitor),
        Type::Ptr(pointer) => visit(&mut pointer.elem, visitor),
        Type::Slice(slice) => visit(&mut slice.elem, visitor),
        Type::Tuple(tuple) => {
            for field in &mut tuple.elems {
                visit(field, visitor);
            }
        }
        Type::Reference(reference) => {
            if let Some(lifetime) = &mut reference.lifetime {
                visitor(Part::Lifetime(lifetime));
            }
            visit(&mut reference.elem, visitor);
        }
        Type::Path(path) => {
            if let Some(own) = &mut path.qself {
                visit(&mut own.ty, visitor);
            }
            visit_path(&mut path.path, visitor);
        }
        Type::TraitObject(object) => {
            for bound in &mut object.bounds {
                match bound {
                    TypeParamBound::Trait(bound) => visit_path(&mut bound.path, visitor),
                    TypeParamBound::Lifetime(lifetime) => visitor(Part::Lifetime(lifetime)),
                    _ => {}
                }
            }
        }
        _ => {}
    }
}

fn visit_path(path: &mut Path, visitor: &mut impl FnMut(Part<'_>)) {
    for segment in &mut path.segments {
        let PathArguments::AngleBracketed(arguments) = &mut segment.arguments else { continue };
        for argument in &mut arguments.args {
            match argument {
                GenericArgument::Lifetime(lifetime) => visitor(Part::Lifetime(lifetime)),
                GenericArgument::Type(argument) => visit(argument, visitor),
                GenericArgument::AssocType(associated) => visit(&mut associated.ty, visitor),
                _ => {}
            }
        }
    }
}

/// Names the lifetimes in the input of a macro that stands for a type. That input has no grammar that we know, so a `&`
/// is taken for a reference unless an operand stands before it.
fn name_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut named = Vec::new();
    let mut rest = tokens.into_iter().peekable();
    while let Some(token) = rest.next() {
        let word_before =
            if let Some(TokenTree::Ident(word)) = named.last() { word.to_string() } else { String::new() };
        let sign_before = if let Some(TokenTree::Punct(sign)) = named.last() { Some(sign.as_char()) } else { None };
        let begins_type =
            named.is_empty() || sign_before.is_some() || ["mut", "const", "input"].contains(&&*word_before);
        match &token {
            TokenTree::Group(_) if ["fn", "Fn", "FnMut", "FnOnce"].contains(&&*word_before) => named.push(token),
            TokenTree::Group(group) => named.push(regroup(group, name_lifetimes(group.stream()))),
            TokenTree::Ident(word) if sign_before == Some('\'') && word == "_" => {
                named.push(Ident::new("input", word.span()).into());
            }
            TokenTree::Punct(sign) if sign.as_char() == '&' && begins_type && !rest.peek().is_some_and(is_lifetime) => {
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
