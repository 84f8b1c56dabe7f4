//! Reads the grammar as it is written, with its spans. Names mean nothing yet.

mod ast;
mod attributes;
mod conditions;
mod foreign_syntax;
mod fragments;
mod header;
mod names;
mod reading;
mod rule;
mod spacing;
mod spelling;
mod stream;
mod token;
mod types;
mod unfinished;

use gramlet_analysis::precedence::Associativity;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Ident, Visibility};

pub use ast::*;
pub use conditions::split as split_on_condition;
pub use foreign_syntax::joiner;

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use attributes::{Attributes, Site};
use names::names;
use reading::Reading;
use stream::{DECLARATIONS, Read, group, next_word, pass_declaration, within};

const STRICT: Reading = Reading {
    alternative: rule::alternative,
    conversion: |input, matcher, _| token::conversion(input, matcher),
    // rustc takes a type as unknown if it depends on the constant that holds the grammar's errors.
    unknown_type: || quote::quote!([(); __GRAMLET_REJECTED]),
};

/// `None` if not even the header could be read.
pub fn read(all: TokenStream, found: &mut Diagnostics) -> Option<Written> {
    read_with(all, STRICT, found)
}

/// The same, but it keeps what it can of the alternatives and conversions that have mistakes.
pub fn read_unfinished(all: TokenStream, found: &mut Diagnostics) -> Option<Written> {
    read_with(all, unfinished::READING, found)
}

fn read_with(all: TokenStream, reading: Reading, found: &mut Diagnostics) -> Option<Written> {
    let mut tokens = all.clone().into_iter();
    let Some(TokenTree::Group(runtime)) = tokens.next() else {
        found.add(Diagnostic::new(Span::call_site(), "call this macro as `gramlet::grammar!`"));
        return None;
    };
    let whole = |input: ParseStream<'_>| -> Read<Written> {
        let mut written = Written::new(all, runtime.stream(), header::header(input, found)?);
        declarations(input, &mut written, None, reading, found);
        types::refuse_opaque(&mut written, &(reading.unknown_type)(), found);
        Ok(written)
    };
    let written = within(fragments::seal(tokens.collect()), whole);
    found.keep(written)
}

fn declarations(
    input: ParseStream<'_>,
    written: &mut Written,
    mode: Option<usize>,
    reading: Reading,
    found: &mut Diagnostics,
) {
    while !input.is_empty() {
        let start = input.cursor();
        if let Err(error) = declaration(input, written, mode, reading, found) {
            found.add(error);
            pass_declaration(input, start == input.cursor());
        }
    }
}

fn declaration(
    input: ParseStream<'_>,
    written: &mut Written,
    mode: Option<usize>,
    reading: Reading,
    found: &mut Diagnostics,
) -> Read<()> {
    let attributes = Attributes::read(input)?;
    let visibility: Visibility = input.parse()?;
    let is_ours = |word: &String| DECLARATIONS.contains(&word.as_str()) && !foreign_syntax::is_import(input);
    let Some(keyword) = next_word(input).filter(is_ours) else {
        return Err(foreign_syntax::declaration(input, &DECLARATIONS));
    };
    let span = <Ident as syn::ext::IdentExt>::parse_any(input)?.span();
    if mode.is_some() && !matches!(keyword.as_str(), "token" | "skip" | "pattern" | "use") {
        found.add(
            Diagnostic::new(span, "a mode holds only `token`, `skip`, `pattern` and `use` declarations")
                .help("move this out of the block"),
        );
    }
    if keyword != "rule" && !matches!(visibility, Visibility::Inherited) {
        found.add(Diagnostic::new(Place::of(&visibility), "only the header and rules can be `pub`"));
    }
    match keyword.as_str() {
        "rule" => written.rules.push(rule::rule(input, attributes.at(Site::Rule, found), visibility, reading, found)?),
        "token" => written.lexemes.push(token::token(
            input,
            attributes.at(Site::Token, found),
            mode,
            &written.header,
            reading,
            found,
        )?),
        "skip" => written.lexemes.push(token::skip(input, attributes.at(Site::Skip, found), mode, &written.header)?),
        "pattern" => written.parts.push(token::part(input, attributes.at(Site::Line, found), &written.header)?),
        "mode" => {
            written.modes.push(Mode { options: attributes.at(Site::Line, found), name: input.parse()? });
            let (block, _) =
                group(input, Delimiter::Brace).ok_or_else(|| input.error("expected `{` after the mode's name"))?;
            within(block, |block| {
                declarations(block, written, Some(written.modes.len() - 1), reading, found);
                Ok(())
            })?;
        }
        "type" => {
            attributes.at(Site::Line, found);
            header::error_type(input, written)?;
        }
        "use" => written.uses.push(Use { options: attributes.at(Site::Line, found), mode, names: names(input)? }),
        "contextual" => {
            let options = attributes.at(Site::Line, found);
            written.contextual.push(Line { options, associativity: None, names: names(input)? });
        }
        line => {
            let associativity = Associativity::from_keyword(line);
            written.lines.push(Line { options: attributes.at(Site::Line, found), associativity, names: names(input)? });
        }
    }
    Ok(())
}
