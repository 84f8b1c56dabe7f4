//! Reads the grammar as it is written, with its spans. Names mean nothing yet.

mod ast;
mod attributes;
mod fragments;
mod habits;
mod header;
mod rule;
mod token;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::{ParseBuffer, ParseStream, Parser};
use syn::{Ident, Lit, LitStr, Token, Visibility};

pub use ast::*;

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use attributes::{Attributes, Site};
use gramlet_analysis::precedence::Associativity;

type Read<T> = Result<T, Diagnostic>;

const DECLARATIONS: [&str; 9] = ["rule", "token", "skip", "mode", "left", "right", "nonassoc", "greedy", "type"];

/// `None` if not even the header could be read.
pub fn read(all: TokenStream, found: &mut Diagnostics) -> Option<Written> {
    let mut tokens = all.clone().into_iter();
    let Some(TokenTree::Group(runtime)) = tokens.next() else {
        found.add(Diagnostic::new(Span::call_site(), "call this macro as `gramlet::grammar!`"));
        return None;
    };
    let whole = |input: ParseStream<'_>| -> Read<Written> {
        let mut written = Written::new(all, runtime.stream(), header::header(input, found)?);
        declarations(input, &mut written, None, found);
        Ok(written)
    };
    let written = within(tokens.collect(), whole);
    found.keep(written)
}

/// Reads a stream of its own, so that an error inside it leaves no trace in the stream around it.
fn within<T>(tokens: TokenStream, reader: impl FnOnce(ParseStream<'_>) -> Read<T>) -> Read<T> {
    // `syn` reports an early end at the closing brace, or else at the whole macro call.
    let mut braces = Group::new(Delimiter::Brace, tokens.clone());
    braces.set_span(Place::of(&tokens).last);
    let mut outcome = None;
    let parsed: syn::Result<TokenStream> = Parser::parse2(
        |outer: ParseStream<'_>| {
            let input: ParseBuffer<'_>;
            syn::braced!(input in outer);
            outcome = Some(reader(&input));
            input.parse()
        },
        TokenTree::Group(braces).into(),
    );
    match (outcome, parsed) {
        (Some(Err(error)), _) => Err(error),
        (_, Err(error)) => Err(error.into()),
        (Some(Ok(value)), Ok(rest)) if rest.is_empty() => Ok(value),
        (_, Ok(rest)) => Err(Diagnostic::new(Place::of(&rest), "this was not expected here")),
    }
}

/// The next group, if it has this delimiter.
fn group(input: ParseStream<'_>, delimiter: Delimiter) -> Option<(TokenStream, Span)> {
    let step = input.step(|cursor| match cursor.group(delimiter) {
        Some((inside, span, rest)) => Ok((Some((inside.token_stream(), span.join())), rest)),
        None => Ok((None, *cursor)),
    });
    step.ok().flatten()
}

fn declarations(input: ParseStream<'_>, written: &mut Written, mode: Option<usize>, found: &mut Diagnostics) {
    while !input.is_empty() {
        let start = input.cursor();
        if let Err(error) = declaration(input, written, mode, found) {
            found.add(error);
            pass_declaration(input, start == input.cursor());
        }
    }
}

fn declaration(
    input: ParseStream<'_>,
    written: &mut Written,
    mode: Option<usize>,
    found: &mut Diagnostics,
) -> Read<()> {
    let attributes = Attributes::read(input)?;
    let visibility: Visibility = input.parse()?;
    let Some(keyword) = next_word(input).filter(|word| DECLARATIONS.contains(&word.as_str())) else {
        return Err(habits::declaration(input, &DECLARATIONS));
    };
    let span = <Ident as syn::ext::IdentExt>::parse_any(input)?.span();
    if mode.is_some() && !matches!(keyword.as_str(), "token" | "skip") {
        found.add(
            Diagnostic::new(span, "a mode holds only `token` and `skip` declarations")
                .help("move this out of the block"),
        );
    }
    if keyword != "rule" && !matches!(visibility, Visibility::Inherited) {
        found.add(Diagnostic::new(Place::of(&visibility), "only the header and rules can be `pub`"));
    }
    match keyword.as_str() {
        "rule" => written.rules.push(rule::rule(input, attributes.at(Site::Rule, found), visibility, found)?),
        "token" => written.lexemes.push(token::token(input, attributes.at(Site::Token, found), mode, &written.header)?),
        "skip" => written.lexemes.push(token::skip(input, attributes.at(Site::Skip, found), mode, &written.header)?),
        "mode" => {
            written.modes.push(Mode { options: attributes.at(Site::Line, found), name: input.parse()? });
            let (block, _) =
                group(input, Delimiter::Brace).ok_or_else(|| input.error("expected `{` after the mode's name"))?;
            within(block, |block| {
                declarations(block, written, Some(written.modes.len() - 1), found);
                Ok(())
            })?;
        }
        "type" => {
            attributes.at(Site::Line, found);
            header::error_type(input, written)?;
        }
        line => {
            let associativity = Associativity::from_keyword(line);
            written.lines.push(Line { options: attributes.at(Site::Line, found), associativity, names: names(input)? });
        }
    }
    Ok(())
}

fn next_word(input: ParseStream<'_>) -> Option<String> {
    input.cursor().ident().map(|(word, _)| word.to_string())
}

/// Whether a declaration seems to begin here: a keyword, and then something other than punctuation.
fn at_declaration(input: ParseStream<'_>) -> bool {
    let begins = |(word, rest): (Ident, syn::buffer::Cursor<'_>)| {
        (word == "pub" || DECLARATIONS.iter().any(|keyword| word == keyword)) && rest.punct().is_none() && !rest.eof()
    };
    input.peek(Token![#]) || input.cursor().ident().is_some_and(begins)
}

/// Passes over the rest of a declaration that could not be read, and whatever else stands before the next sound one.
fn pass_declaration(input: ParseStream<'_>, mut must_move: bool) {
    while !input.is_empty() && (std::mem::take(&mut must_move) || !at_declaration(input)) {
        let token: syn::Result<TokenTree> = input.parse();
        must_move = matches!(token, Ok(TokenTree::Punct(punct)) if punct.as_char() == '%');
    }
}

/// The `;` that ends a declaration.
fn end(input: ParseStream<'_>, last: Span) -> Read<()> {
    input.parse::<Token![;]>().map(drop).map_err(|_| Diagnostic::new(last, "expected `;` after this"))
}

/// The tokens of a precedence or `greedy` line.
fn names(input: ParseStream<'_>) -> Read<Vec<Name>> {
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

fn name(input: ParseStream<'_>) -> Read<Name> {
    if input.peek(Lit) {
        literal(input).map(Name::Literal)
    } else if input.peek(Ident) {
        Ok(Name::Word(input.parse()?))
    } else {
        Err(habits::item(input))
    }
}

/// A string of either kind.
fn string(input: ParseStream<'_>) -> Read<LitStr> {
    match input.parse()? {
        Lit::Str(text) if text.suffix().is_empty() => Ok(text),
        other => Err(habits::literal(&other)),
    }
}

fn is_raw(text: &LitStr) -> bool {
    text.token().to_string().starts_with('r')
}

/// A literal token.
fn literal(input: ParseStream<'_>) -> Read<LitStr> {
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
