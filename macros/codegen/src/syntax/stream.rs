//! Moves through a stream of Rust tokens: into a group, to the end of a declaration, or past one that is broken.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::{ParseBuffer, ParseStream, Parser};
use syn::{Ident, Token};

use crate::diagnostic::{Diagnostic, Place};

/// What was read, or the mistake that stopped the reader.
pub type Read<T> = Result<T, Diagnostic>;

/// The keywords that begin a declaration.
pub const DECLARATIONS: [&str; 12] =
    ["rule", "token", "skip", "mode", "left", "right", "nonassoc", "greedy", "type", "use", "contextual", "pattern"];
/// Those that end a line of names which has lost its `;`. The others may be names in such a line.
const RESERVED: &[&str] = DECLARATIONS.split_at(10).0;

/// Reads a stream of its own, so that an error inside it leaves no trace in the stream around it.
pub fn within<T>(tokens: TokenStream, reader: impl FnOnce(ParseStream<'_>) -> Read<T>) -> Read<T> {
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
pub fn group(input: ParseStream<'_>, delimiter: Delimiter) -> Option<(TokenStream, Span)> {
    let step = input.step(|cursor| match cursor.group(delimiter) {
        Some((inside, span, rest)) => Ok((Some((inside.token_stream(), span.join())), rest)),
        None => Ok((None, *cursor)),
    });
    step.ok().flatten()
}

pub fn next_word(input: ParseStream<'_>) -> Option<String> {
    input.cursor().ident().map(|(word, _)| word.to_string())
}

/// Whether a declaration seems to begin here: a keyword, and then something other than punctuation.
pub fn at_declaration(input: ParseStream<'_>) -> bool {
    let begins = |(word, rest): (Ident, syn::buffer::Cursor<'_>)| {
        if word == "pattern" {
            // A token may have this name, and stand in a precedence line.
            return rest.ident().and_then(|(_, rest)| rest.punct()).is_some_and(|(sign, _)| sign.as_char() == '=');
        }
        (word == "pub" || RESERVED.iter().any(|keyword| word == keyword)) && rest.punct().is_none() && !rest.eof()
    };
    input.peek(Token![#]) || input.cursor().ident().is_some_and(begins)
}

/// Passes over the rest of a declaration that could not be read, and whatever else stands before the next sound one.
pub fn pass_declaration(input: ParseStream<'_>, mut must_move: bool) {
    while !input.is_empty() && (std::mem::take(&mut must_move) || !at_declaration(input)) {
        let token: syn::Result<TokenTree> = input.parse();
        must_move = matches!(token, Ok(TokenTree::Punct(punct)) if punct.as_char() == '%');
    }
}

/// The `;` that ends a declaration.
pub fn end(input: ParseStream<'_>, last: Span) -> Read<()> {
    input.parse::<Token![;]>().map(drop).map_err(|_| Diagnostic::new(last, "expected `;` after this"))
}
