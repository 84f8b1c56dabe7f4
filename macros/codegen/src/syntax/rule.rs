//! Reads rules, their alternatives and their items.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Ident, Pat, Token, Visibility, token};

use super::ast::{Alternative, Form, Item, Name, Options, Rule, Shape};
use super::attributes::{Attributes, Site};
use super::names::name;
use super::reading::Reading;
use super::stream::{Read, at_declaration, group, pass_declaration, within};
use super::types::value_type;
use super::{foreign_syntax, fragments};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::limits;

/// A rule whose signature or body cannot be read is kept without it, so that its functions exist.
pub fn rule(
    input: ParseStream<'_>,
    options: Options,
    visibility: Visibility,
    reading: Reading,
    found: &mut Diagnostics,
) -> Read<Rule> {
    let name: Ident = input.parse().map_err(|_| foreign_syntax::rule_name(input))?;
    let mut rule =
        Rule { options, visibility, name, parameters: Vec::new(), value_type: None, alternatives: Vec::new() };
    if found.keep(signature(input, &mut rule)).is_none() {
        // Half a list of parameters would make an entry a template, which has no functions.
        if rule.is_entry() {
            rule.parameters.clear();
        }
        rule.value_type = Some((reading.unknown_type)());
        while !(input.is_empty() || input.peek(token::Brace) || at_declaration(input)) {
            input.parse::<TokenTree>()?;
        }
        if !input.peek(token::Brace) {
            return Ok(rule);
        }
    }
    let body = match group(input, Delimiter::Brace) {
        Some((body, span)) if body.is_empty() => {
            Err(Diagnostic::new(span, "a rule needs an alternative").help("one that matches nothing is written `()`"))
        }
        Some((body, _)) => within(body, |body| {
            while !body.is_empty() {
                rule.alternatives.push((reading.alternative)(body, found)?);
            }
            Ok(())
        }),
        None => {
            let error = foreign_syntax::rule_body(input, &rule.name);
            rule.value_type.get_or_insert_with(reading.unknown_type);
            pass_declaration(input, false);
            Err(error)
        }
    };
    found.keep(body);
    input.parse::<Option<Token![;]>>()?;
    Ok(rule)
}

/// Reads a rule's parameters and its type.
fn signature(input: ParseStream<'_>, rule: &mut Rule) -> Read<()> {
    if input.parse::<Option<Token![<]>>()?.is_some() {
        while input.parse::<Option<Token![>]>>()?.is_none() {
            rule.parameters.push(input.parse()?);
            if !input.peek(Token![>]) {
                input.parse::<Token![,]>()?;
            }
        }
    }
    if let Some(arrow) = input.parse::<Option<Token![->]>>()? {
        // A type may be named like a keyword, but no name follows a type.
        if input.peek(token::Brace) || at_declaration(input) && input.peek2(Ident) {
            let error = Diagnostic::new(Place::of(&arrow), "expected the rule's type after `->`");
            return Err(error.help("a rule that has no value needs no `->`"));
        }
        rule.value_type = Some(value_type(input)?);
    }
    Ok(())
}

pub fn alternative(input: ParseStream<'_>, found: &mut Diagnostics) -> Read<Alternative> {
    let options = Attributes::read(input)?.at(Site::Alternative, found);
    let start = input.span();
    let whole = span_binding(input)?;
    let mut items = Vec::new();
    while items.is_empty() || !(input.is_empty() || input.peek(Token![,]) || input.peek(Token![=>])) {
        items.push(item(input)?);
    }
    let place = Place::from(start).to(items[items.len() - 1].form.place);

    let mut action = None;
    let mut needs_comma = true;
    if input.parse::<Option<Token![=>]>>()?.is_some() {
        let expression = fragments::arm(input)?;
        needs_comma = !fragments::ends_with_block(&expression);
        action = Some(expression.into_token_stream());
    }
    if input.parse::<Option<Token![,]>>()?.is_none() && needs_comma && !input.is_empty() {
        return Err(foreign_syntax::after_action(input, action.as_ref().map_or(place, Place::of)));
    }
    Ok(Alternative { options, span_binding: whole, items, action, place })
}

pub fn item(input: ParseStream<'_>) -> Read<Item> {
    Ok(Item { binding: binding(input)?, form: form(input, 0)?, span_binding: span_binding(input)? })
}

pub fn span_binding(input: ParseStream<'_>) -> Read<Option<Ident>> {
    let Some(at) = input.parse::<Option<Token![@]>>()? else { return Ok(None) };
    input
        .parse()
        .map(Some)
        .map_err(|_| Diagnostic::new(at.span, "`@` is followed by the name that the span is bound to"))
}

pub fn at_binding(input: ParseStream<'_>) -> bool {
    // A pattern that a `macro_rules!` has passed in is one token, whatever it holds.
    if let Some((_, _, after)) = input.cursor().group(Delimiter::None) {
        return after.punct().is_some_and(|(sign, _)| sign.as_char() == ':');
    }
    let starts = input.peek(Ident) || input.peek(Token![_]) || input.peek(token::Paren);
    input.peek(Token![mut]) || starts && input.peek2(Token![:]) && !input.peek2(Token![::])
}

fn binding(input: ParseStream<'_>) -> Read<Option<TokenStream>> {
    if !at_binding(input) {
        return Ok(None);
    }
    let pattern = Pat::parse_single(input)?;
    input.parse::<Token![:]>()?;
    Ok(Some(pattern.into_token_stream()))
}

fn form(input: ParseStream<'_>, mut depth: usize) -> Read<Form> {
    let too_deep = |depth: usize| {
        let error = || Diagnostic::new(input.span(), format!("this item is nested more than {} deep", limits::NESTING));
        if depth > limits::NESTING { Err(error().help("move a part of it into a rule of its own")) } else { Ok(()) }
    };
    too_deep(depth)?;
    let mut form = match group(input, Delimiter::Parenthesis) {
        Some((inside, span)) => {
            Form { shape: Shape::Group(within(inside, |it| branches(it, depth + 1))?), place: span.into() }
        }
        None => match name(input)? {
            Name::Word(word) if input.peek(Token![<]) => instance(input, word, depth + 1)?,
            Name::Touching(sign, _) if input.peek(Token![<]) => return Err(foreign_syntax::joiner(sign)),
            name => Form { place: name.span().into(), shape: Shape::Name(name) },
        },
    };
    while let Some((suffix, _)) = input.cursor().punct() {
        let wrap: fn(Box<Form>) -> Shape = match suffix.as_char() {
            '?' => Shape::Optional,
            '*' => Shape::Star,
            '+' => Shape::Plus,
            _ => break,
        };
        depth += 1;
        too_deep(depth)?;
        input.parse::<proc_macro2::Punct>()?;
        form = Form { place: form.place.to(suffix.span()), shape: wrap(Box::new(form)) };
    }
    Ok(form)
}

fn instance(input: ParseStream<'_>, rule: Ident, depth: usize) -> Read<Form> {
    let opener: Token![<] = input.parse()?;
    let mut arguments = Vec::new();
    loop {
        if let Some(closer) = input.parse::<Option<Token![>]>>()? {
            return Ok(Form {
                place: Place::from(rule.span()).to(closer.span),
                shape: Shape::Instance(rule, arguments),
            });
        }
        if at_binding(input) && (rule == "text" || rule == "sep" || rule == "sep1" || rule == "sep_trailing") {
            return Err(foreign_syntax::in_arguments(input, &rule));
        } else if at_binding(input) {
            return Err(foreign_syntax::angle_binding(opener.span));
        }
        arguments.push(form(input, depth)?);
        if !input.peek(Token![>]) && input.parse::<Option<Token![,]>>()?.is_none() {
            let error =
                Diagnostic::new(arguments[arguments.len() - 1].place, "expected `,` or `>` after this argument");
            return Err(error.help("an argument of several items stands in parentheses"));
        }
    }
}

fn branches(input: ParseStream<'_>, depth: usize) -> Read<Vec<Vec<Form>>> {
    let mut branches = Vec::new();
    let mut row = Vec::new();
    while !input.is_empty() {
        if let Some(bar) = input.parse::<Option<Token![|]>>()? {
            if row.is_empty() || input.is_empty() {
                return Err(Diagnostic::new(bar.span, "a branch of this choice is missing")
                    .help("an empty one is written `()`"));
            }
            branches.push(std::mem::take(&mut row));
        } else if at_binding(input) || input.peek(Token![@]) || input.peek(Token![=>]) || input.peek(Token![,]) {
            return Err(foreign_syntax::in_group(input));
        } else {
            row.push(form(input, depth)?);
        }
    }
    branches.push(row);
    Ok(branches)
}
