//! Reads the words and strings by which a grammar refers to its tokens and rules.

use syn::parse::ParseStream;
use syn::{Ident, Lit, LitStr, Token};

use super::ast::Name;
use super::foreign_syntax;
use super::spacing::are_apart;
use super::stream::{Read, at_declaration, end};
use crate::diagnostic::Diagnostic;

/// The tokens of a precedence, `greedy` or `contextual` line.
pub fn names(input: ParseStream<'_>) -> Read<Vec<Name>> {
    let mut names = vec![name(input)?];
    while !input.peek(Token![;]) && !input.is_empty() && !at_declaration(input) {
        if input.peek(Token![,]) {
            return Err(Diagnostic::new(input.span(), "the tokens of this line are separated by spaces")
                .help("remove this `,`"));
        }
        names.push(name(input)?);
    }
    end(input, names[names.len() - 1].span())?;
    Ok(names)
}

/// A name as a rule or a line uses it, which may have a `~` before it.
pub fn name(input: ParseStream<'_>) -> Read<Name> {
    let ahead = input.fork();
    match ahead.parse::<Token![~]>() {
        Ok(sign) if (ahead.peek(Lit) || ahead.peek(Ident)) && !are_apart(sign.span, ahead.span()) => {
            input.parse::<Token![~]>()?;
            Ok(Name::Touching(sign.span, Box::new(bare_name(input)?)))
        }
        _ => bare_name(input),
    }
}

pub fn bare_name(input: ParseStream<'_>) -> Read<Name> {
    if input.peek(Lit) {
        literal(input).map(Name::Literal)
    } else if input.peek(Ident) {
        Ok(Name::Word(input.parse()?))
    } else {
        Err(foreign_syntax::item(input))
    }
}

/// A string of either kind.
pub fn string(input: ParseStream<'_>) -> Read<LitStr> {
    match input.parse()? {
        Lit::Str(text) if text.suffix().is_empty() => Ok(text),
        other => Err(foreign_syntax::literal(&other)),
    }
}

pub fn is_raw(text: &LitStr) -> bool {
    text.token().to_string().starts_with('r')
}

/// A literal token.
pub fn literal(input: ParseStream<'_>) -> Read<LitStr> {
    let text = string(input)?;
    if is_raw(&text) {
        let error = Diagnostic::new(text.span(), "a raw string is a pattern, and a pattern cannot stand here");
        Err(error.help(format!("declare `token NAME = {};` and write `NAME` here", text.token())))
    } else if text.value().is_empty() {
        Err(Diagnostic::new(text.span(), "a token cannot be empty")
            .help("an alternative that matches nothing is written `()`"))
    } else {
        Ok(text)
    }
}
