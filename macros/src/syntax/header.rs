//! Reads `pub grammar Name<GENERICS>(PARAMETERS) where ...;` and `type Error = ...;`.

use gramlet_analysis::{Algorithm, lr};
use proc_macro2::{Delimiter, TokenStream};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Generics, Ident, Token, Type, Visibility};

use super::attributes::{Attributes, Site};
use super::{Header, Options, Read, Written, end, group, next_word, pass_declaration, within};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

pub fn header(input: ParseStream<'_>, found: &mut Diagnostics) -> Read<Header> {
    let attributes: Attributes = Attributes::read(input)?;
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
    let options: Options = attributes.at(Site::Header, found);
    let algorithm: Algorithm = options.algorithm.unwrap_or(Algorithm::Lr(lr::Method::Lr1));
    let mut header: Header =
        Header { options, visibility, name, generics: Generics::default(), parameters: Vec::new(), algorithm };
    if found.keep(signature(input, &mut header)).is_none() {
        pass_declaration(input, false);
    }
    Ok(header)
}

fn signature(input: ParseStream<'_>, header: &mut Header) -> Read<()> {
    header.generics = input.parse()?;
    let mut last = header.name.span();
    if let Some((list, span)) = group(input, Delimiter::Parenthesis) {
        (header.parameters, last) = (within(list, parameters)?, span);
    }
    header.generics.where_clause = input.parse()?;
    end(input, last)
}

fn parameters(input: ParseStream<'_>) -> Read<Vec<(Ident, TokenStream)>> {
    let mut parameters: Vec<(Ident, TokenStream)> = Vec::new();
    while !input.is_empty() {
        if input.peek(Token![mut]) {
            let error =
                Diagnostic::new(input.span(), "each action gets its own copy of a parameter, so it cannot be `mut`");
            return Err(error.help("to share a value that changes, take a `&mut`"));
        }
        let name: Ident = input.parse()?;
        input.parse::<Token![:]>()?;
        let declared: TokenStream = input.parse::<Type>()?.into_token_stream();
        if declared.clone().into_iter().any(|token| token.to_string() == "impl") {
            let error = Diagnostic::new(Place::of(&declared), "a parameter's type cannot use `impl`");
            return Err(
                error.help("give the grammar a generic parameter, as in `grammar Name<W: Write>(out: &mut W);`")
            );
        }
        if parameters.iter().any(|(earlier, _)| *earlier == name) {
            return Err(Diagnostic::new(name.span(), format!("there are two parameters named `{name}`")));
        }
        parameters.push((name, declared));
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(parameters)
}

pub fn error_type(input: ParseStream<'_>, written: &mut Written) -> Read<()> {
    let name: Ident = input.parse()?;
    if name != "Error" {
        let error = Diagnostic::new(name.span(), "the only type that a grammar declares is `Error`");
        return Err(error.help("declare other types outside the macro, where the grammar can see them"));
    }
    input.parse::<Token![=]>()?;
    let declared: TokenStream = input.parse::<Type>()?.into_token_stream();
    end(input, Place::of(&declared).last)?;
    match written.error_type.replace(declared) {
        Some(_) => Err(Diagnostic::new(name.span(), "`type Error` is declared twice")),
        None => Ok(()),
    }
}
