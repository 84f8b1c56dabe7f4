//! Reads `token`, `skip` and `pattern` declarations.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::ParseStream;
use syn::{Expr, Lit, LitStr, Pat, Token};

use super::ast::{Conversion, Header, Lexeme, Matcher, Name, Options, Part};
use super::fragments::as_arm;
use super::names::{bare_name, is_raw, string};
use super::reading::{Function, Reading};
use super::spelling::{exact_pattern, raw_string};
use super::stream::{Read, end, pass_declaration};
use super::types;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

/// A token that has its name is kept whatever follows, so that the rules which use it are not affected.
pub fn token(
    input: ParseStream<'_>,
    options: Options,
    mode: Option<usize>,
    header: &Header,
    reading: Reading,
    found: &mut Diagnostics,
) -> Read<Lexeme> {
    let name = bare_name(input)?;
    if let (Name::Literal(text), None) = (&name, &header.options.tokens) {
        let error = Diagnostic::new(text.span(), "a literal needs no declaration: write it in a rule");
        return Err(error.help(format!("to give it attributes or a mode, name it: `token NAME = {};`", text.token())));
    }
    let mut value_type = None;
    let read = declared_type(input).and_then(|declared| {
        value_type.clone_from(&declared);
        definition(input, &name, declared, header, reading, found)
    });
    let (matcher, conversion) = found.keep(read).unwrap_or_else(|| {
        pass_declaration(input, false);
        stand_in(&name, value_type.unwrap_or_else(reading.unknown_type))
    });
    Ok(Lexeme { options, mode, name: Some(name), skip_name: None, matcher, conversion })
}

fn declared_type(input: ParseStream<'_>) -> Read<Option<TokenStream>> {
    let has_type = !input.peek2(Lit) && input.parse::<Option<Token![:]>>()?.is_some();
    has_type.then(|| types::value_type(input)).transpose()
}

/// A definition for a token whose own could not be read. No lexer is built from it, since the grammar is rejected.
fn stand_in(name: &Name, value_type: TokenStream) -> (Matcher, Option<Conversion>) {
    let conversion = Conversion { value_type, pattern: quote!(_), body: quote!(__gramlet::any()) };
    (Matcher::Pattern(LitStr::new("", name.span())), Some(conversion))
}

/// Reads a token from its `=` to its `;`.
fn definition(
    input: ParseStream<'_>,
    name: &Name,
    value_type: Option<TokenStream>,
    header: &Header,
    reading: Reading,
    found: &mut Diagnostics,
) -> Read<(Matcher, Option<Conversion>)> {
    input.parse::<Token![=]>().map_err(|_| {
        let matcher = if header.options.tokens.is_some() { "Token::Variant" } else { "r\"pattern\"" };
        Diagnostic::new(input.span(), "expected `=`, and then what the token matches")
            .help(format!("write `token {} = {matcher};`", name.source()))
    })?;
    let matcher = matcher(input, header)?;
    let conversion = match (value_type, input.parse::<Option<Token![=>]>>()?) {
        (None, None) => end(input, matcher.place().last).map(|()| None)?,
        (Some(value_type), Some(_)) => {
            let (pattern, body) = (reading.conversion)(input, &matcher, found)?;
            Some(Conversion { value_type, pattern, body })
        }
        (Some(value_type), None) => {
            let error = Diagnostic::new(Place::of(&value_type), "a token with a type needs a conversion");
            let example = if header.options.tokens.is_some() { "=> value" } else { "=> |text| text.parse()?" };
            return Err(error.help(format!("add one, such as `{example}`, or remove the type to get the token's text")));
        }
        (None, Some(_)) => {
            let error = Diagnostic::new(name.span(), "a token with a conversion needs a type");
            return Err(error.help(format!("write `token {}: Type = ...`", name.source())));
        }
    };
    Ok((matcher, conversion))
}

pub fn skip(input: ParseStream<'_>, options: Options, mode: Option<usize>, header: &Header) -> Read<Lexeme> {
    let mut skip_name = None;
    if input.peek(syn::Ident) && input.peek2(Token![=]) && !input.peek2(Token![=>]) {
        skip_name = Some(input.parse()?);
        input.parse::<Token![=]>()?;
    }
    let matcher = matcher(input, header)?;
    end(input, matcher.place().last)?;
    if let Matcher::Literal(text) = &matcher
        && has_pattern_escape(&text.value())
    {
        let error = Diagnostic::new(text.span(), "a plain string is skipped as it stands, backslash included");
        return Err(error
            .help(format!("a pattern is a raw string: `skip {};`", raw_string(&text.value())))
            .help(format!("or, to skip just this text, write `skip {};`", exact_pattern(text.value().as_bytes()))));
    }
    Ok(Lexeme { options, mode, name: None, skip_name, matcher, conversion: None })
}

pub fn part(input: ParseStream<'_>, options: Options, header: &Header) -> Read<Part> {
    let usage = |name: &str| format!("write `pattern {name} = r\"[0-9]\";`, and `(?&{name})` in other patterns");
    let name: Ident = input
        .parse()
        .map_err(|error| Diagnostic::new(error.span(), "expected the name of the pattern").help(usage("NAME")))?;
    if header.options.tokens.is_some() {
        return Err(Diagnostic::new(name.span(), "under `#[tokens]`, patterns are a matter for the outside lexer"));
    }
    if input.parse::<Token![=]>().is_err() || !input.peek(Lit) {
        return Err(
            Diagnostic::new(name.span(), "expected `=` and a raw string after this").help(usage(&name.to_string()))
        );
    }
    let text = string(input)?;
    end(input, text.span())?;
    if !is_raw(&text) {
        let error = Diagnostic::new(text.span(), "a pattern is a raw string");
        return Err(error.help(format!("write `pattern {name} = {};`", raw_string(&text.value()))));
    }
    Ok(Part { options, name, text })
}

/// Whether a literal holds a backslash and a letter such as in `\s` or `\n`, and so was surely meant as a pattern.
fn has_pattern_escape(text: &str) -> bool {
    let mut escapes = text.split('\\').skip(1).map(str::chars);
    let is_escape = |mut after: std::str::Chars<'_>| {
        after.next().is_some_and(|letter| "sSdDwWnrt".contains(letter))
            && !after.next().is_some_and(char::is_alphabetic)
    };
    text.is_ascii() && !text.contains(char::is_control) && escapes.any(is_escape)
}

fn matcher(input: ParseStream<'_>, header: &Header) -> Read<Matcher> {
    if header.options.tokens.is_some() {
        let pattern = Pat::parse_multi_with_leading_vert(input)?.into_token_stream();
        let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>()).transpose()?;
        return Ok(Matcher::Outside(pattern, guard.map(Expr::into_token_stream)));
    }
    if !input.peek(Lit) {
        let error =
            Diagnostic::new(input.span(), "expected a pattern, as in `r\"[0-9]+\"`, or a literal, as in `\"->\"`");
        return Err(error.note("tokens are Rust patterns only under `#[tokens(Type)]`"));
    }
    let text = string(input)?;
    if input.peek(Token![|]) {
        return Err(Diagnostic::new(input.span(), "a token has one pattern")
            .help("put the choice inside it, as in `r\"yes|no\"`"));
    }
    Ok(if is_raw(&text) { Matcher::Pattern(text) } else { Matcher::Literal(text) })
}

pub fn conversion(input: ParseStream<'_>, matcher: &Matcher) -> Read<Function> {
    let (pattern, body) = function(input.parse()?, matcher)?;
    end(input, Place::of(&body).last)?;
    Ok((pattern, body))
}

fn function(conversion: Expr, matcher: &Matcher) -> Read<Function> {
    match (conversion, matcher.arm()) {
        (body, Some(arm)) => Ok((arm, as_arm(&body))),
        (Expr::Closure(closure), _) if closure.inputs.len() == 1 => {
            let pattern = if let Pat::Type(typed) = &closure.inputs[0] { &typed.pat } else { &closure.inputs[0] };
            Ok((pattern.to_token_stream(), as_arm(&closure.body)))
        }
        (Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }), _) => {
            function(*expr, matcher)
        }
        (Expr::Path(path), _) => {
            let span = Place::of(&path).last;
            let text = Ident::new("__gramlet_text", span);
            Ok((text.to_token_stream(), quote_spanned!(span=> #path(#text))))
        }
        (other, _) => {
            let error = Diagnostic::new(
                Place::of(&other),
                "a conversion is a closure or a function that takes the token's text",
            );
            Err(error.help("write `=> |text| ...`, or `=> |_| ...` if the text does not matter"))
        }
    }
}
