//! Reads `pub grammar Name<GENERICS>(PARAMETERS) where ...;` and `type Error = ...;`.

use gramlet_analysis::Algorithm;
use proc_macro2::{Delimiter, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::ParseStream;
use syn::{Generics, Ident, Token, Type, Visibility};

use super::ast::{Header, Written};
use super::attributes::{Attributes, Site};
use super::stream::{Read, end, group, next_word, pass_declaration, within};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

pub fn header(input: ParseStream<'_>, found: &mut Diagnostics) -> Read<Header> {
    let attributes = Attributes::read(input)?;
    let visibility: Visibility = input.parse()?;
    if next_word(input).is_none_or(|word| word != "grammar") {
        return Err(
            Diagnostic::new(input.span(), "a grammar begins with its header").help("put `pub grammar Name;` first")
        );
    }
    let keyword: Ident = input.parse()?;
    let name: Ident = input
        .parse()
        .map_err(|_| Diagnostic::new(keyword.span(), "a grammar needs a name").help("write `grammar Name;`"))?;
    let options = attributes.at(Site::Header, found);
    let algorithm = options.algorithm.unwrap_or(Algorithm::LR1);
    let mut header =
        Header { options, visibility, name, generics: Generics::default(), parameters: Vec::new(), algorithm };
    let signature = signature(input, &mut header, found);
    if found.keep(signature).is_none() {
        pass_declaration(input, false);
    }
    Ok(header)
}

fn signature(input: ParseStream<'_>, header: &mut Header, found: &mut Diagnostics) -> Read<()> {
    header.generics = input.parse()?;
    let mut last = header.name.span();
    if let Some((list, span)) = group(input, Delimiter::Parenthesis) {
        within(list, |list| parameters(list, header, found))?;
        last = span;
    }
    header.generics.where_clause = input.parse()?;
    end(input, last)
}

/// A refused parameter is kept in the nearest form that is allowed, so that actions and callers still compile.
fn parameters(input: ParseStream<'_>, header: &mut Header, found: &mut Diagnostics) -> Read<()> {
    while !input.is_empty() {
        if let Some(keyword) = input.parse::<Option<Token![mut]>>()? {
            let error =
                Diagnostic::new(keyword.span, "each action gets its own copy of a parameter, so it cannot be `mut`");
            found.add(error.help("to share a value that changes, take a `&mut`"));
        }
        let mut name: Ident = input.parse()?;
        input.parse::<Token![:]>()?;
        let mut declared = input.parse::<Type>()?.into_token_stream();
        let tokens: Vec<TokenTree> = declared.clone().into_iter().collect();
        if let Some(at) = tokens.iter().position(|token| token.to_string() == "impl") {
            let error = Diagnostic::new(Place::of(&declared), "a parameter's type cannot use `impl`")
                .help("give the grammar a generic parameter, as in `grammar Name<W: Write>(out: &mut W);`");
            let generic = format_ident!("Gramlet{}", header.parameters.len());
            let before = &tokens[..at];
            let bounds = &tokens[at + 1..];
            header.generics.params.push(syn::parse2(quote!(#generic: #(#bounds)*)).map_err(|_| error.clone())?);
            declared = quote!(#(#before)* #generic);
            found.add(error);
        }
        if header.parameters.iter().any(|(earlier, _)| *earlier == name) {
            found.add(Diagnostic::new(name.span(), format!("there are two parameters named `{name}`")));
            name = format_ident!("__gramlet_{name}{}", header.parameters.len());
        }
        header.parameters.push((name, declared));
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

pub fn error_type(input: ParseStream<'_>, written: &mut Written) -> Read<()> {
    let name: Ident = input.parse()?;
    if name != "Error" {
        let error = Diagnostic::new(name.span(), "the only type that a grammar declares is `Error`");
        return Err(error.help("declare other types outside the macro, where the grammar can see them"));
    }
    input.parse::<Token![=]>()?;
    let declared = input.parse::<Type>()?.into_token_stream();
    end(input, Place::of(&declared).last)?;
    match written.error_type.replace(declared) {
        Some(_) => Err(Diagnostic::new(name.span(), "`type Error` is declared twice")),
        None => Ok(()),
    }
}
