//! Reads `pub grammar Name<GENERICS>(PARAMETERS) where ...;` and `type Error = ...;`.

use gramlet_analysis::Algorithm;
use proc_macro2::Delimiter;
use quote::{ToTokens, format_ident, quote};
use syn::parse::ParseStream;
use syn::{GenericParam, Generics, Ident, Token, Type, Visibility};

use super::ast::{Header, Parameter, Written, unraw};
use super::attributes::{Attributes, Site};
use super::spacing::have_same_hygiene;
use super::stream::{Read, end, group, next_word, pass_declaration, within};
use super::types::{Part, bare, value_type, visit};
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
        let mut value_type = bare(input.parse()?);
        visit(&mut value_type, &mut |part| {
            if let Part::Type(opaque) = part {
                replace_impl(opaque, &mut header.generics, found);
            }
        });
        if header.parameters.iter().any(|earlier| is_same_variable(&earlier.name, &name)) {
            found.add(Diagnostic::new(name.span(), format!("there are two parameters named `{}`", unraw(&name))));
            name = format_ident!("__gramlet_parameter{}", header.parameters.len());
        }
        header.parameters.push(Parameter { name, value_type });
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

/// Two names that are spelt alike are apart if different macros wrote them. If this test misses a pair, then
/// rustc still reports it.
fn is_same_variable(one: &Ident, other: &Ident) -> bool {
    unraw(one) == unraw(other) && have_same_hygiene(one.span(), other.span())
}

/// Reports an `impl Trait`, and turns it into a generic parameter.
fn replace_impl(part: &mut Type, generics: &mut Generics, found: &mut Diagnostics) {
    let Type::ImplTrait(opaque) = part else { return };
    let error = Diagnostic::new(Place::of(opaque), "a parameter's type cannot use `impl`");
    found.add(error.help("give the grammar a generic parameter, as in `grammar Name<W: Write>(out: &mut W);`"));
    let generic = format_ident!("Gramlet{}", generics.params.len());
    let bounds = &opaque.bounds;
    generics.params.extend(syn::parse2::<GenericParam>(quote!(#generic: #bounds)));
    *part = Type::Verbatim(generic.into_token_stream());
}

pub fn error_type(input: ParseStream<'_>, written: &mut Written) -> Read<()> {
    let name: Ident = input.parse()?;
    if unraw(&name) != "Error" {
        let error = Diagnostic::new(name.span(), "the only type that a grammar declares is `Error`");
        return Err(error.help("declare other types outside the macro, where the grammar can see them"));
    }
    input.parse::<Token![=]>()?;
    let declared = value_type(input)?;
    end(input, Place::of(&declared).last)?;
    match written.error_type.replace(declared) {
        Some(_) => Err(Diagnostic::new(name.span(), "`type Error` is declared twice")),
        None => Ok(()),
    }
}
