//! Errors for what is written as it would be for another tool, each with the gramlet spelling.

use proc_macro2::{Spacing, Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Lit, Token};

use super::spelling::exact_pattern;
use super::stream::next_word;
use crate::diagnostic::{Diagnostic, Place};

const RULE: &str = "a rule is written `rule name -> Type { ALTERNATIVE, ... }`";

/// The next token's text, and that of the one after it.
fn upcoming(input: ParseStream<'_>) -> [String; 2] {
    let fork = input.fork();
    [(); 2].map(|()| fork.parse::<TokenTree>().map(|token| token.to_string()).unwrap_or_default())
}

/// Whether a `use` of Rust's stands here: one that names a path.
pub fn is_import(input: ParseStream<'_>) -> bool {
    input.peek(Token![use]) && (input.peek2(Token![::]) || input.peek3(Token![::]) || input.peek2(syn::token::Brace))
}

pub fn declaration(input: ParseStream<'_>, keywords: &[&str]) -> Diagnostic {
    let error = |message: &str| Diagnostic::new(input.span(), message);
    if let Ok(literal) = input.fork().parse() {
        let help = format!("to give it attributes or a mode, name it: `token NAME = {};`", token_for(&literal));
        return error("this literal has no keyword").help(help);
    }
    match upcoming(input).each_ref().map(String::as_str) {
        ["%", word @ ("left" | "right" | "nonassoc")] => {
            error("a precedence line has no `%`").help(format!("write `{word} \"+\" \"-\";`"))
        }
        ["%", "token"] => error("a token is declared with its pattern").help("write `token NAME = r\"pattern\";`"),
        ["%", "start"] => error("the entry points are the rules that are `pub`").help("write `pub rule name { ... }`"),
        ["%", _] => {
            error("a grammar has no `%` directives or sections").help("declarations follow the header in any order")
        }
        ["grammar", _] => error("a `grammar!` has one header").help("give each grammar a macro call of its own"),
        ["use" | "fn" | "struct" | "enum" | "const" | "impl", _] => error("Rust items stand outside the macro")
            .help("move this out; actions and types see the items around the grammar"),
        [_, ":" | "=" | "-" | "{" | "<"] if input.peek(Ident) => {
            error("this declaration has no keyword").help(RULE).help("a token is written `token NAME = r\"pattern\";`")
        }
        [word, _] => error("expected a declaration")
            .note(format!("one begins with `{}`", keywords.join("`, `")))
            .suggest(word, keywords.iter().copied()),
    }
}

/// Takes a keyword, so that `rule type` is not read again as a `type` declaration.
pub fn rule_name(input: ParseStream<'_>) -> Diagnostic {
    match Ident::parse_any(input).ok() {
        Some(word) => Diagnostic::new(word.span(), format!("`{word}` is a Rust keyword")).help(
            match can_be_raw(&word.to_string()) {
                true => format!("write `r#{word}`, or choose another name"),
                false => "choose another name".to_owned(),
            },
        ),
        None => Diagnostic::new(input.span(), "expected the name of the rule").help(RULE),
    }
}

fn can_be_raw(keyword: &str) -> bool {
    !["_", "crate", "self", "Self", "super"].contains(&keyword)
}

pub fn rule_body(input: ParseStream<'_>, rule: &Ident) -> Diagnostic {
    let message = match upcoming(input).each_ref().map(String::as_str) {
        [":", ":"] | ["=" | "<", _] => "a rule's alternatives stand in braces, with no sign before them",
        [":", _] => "a rule's type follows `->`, and its alternatives stand in braces",
        [group, _] if group.starts_with('(') => {
            "a rule takes no arguments in parentheses; values are passed in the header"
        }
        _ => "expected the rule's alternatives, in braces",
    };
    Diagnostic::new(if input.is_empty() { rule.span() } else { input.span() }, message)
        .help(format!("write `rule {rule} -> Type {{ ALTERNATIVE, ... }}`"))
}

/// A `~` that is meant as in pest.
pub fn joiner(sign: Span) -> Diagnostic {
    Diagnostic::new(sign, "items follow one another with nothing between them")
        .note("directly before a token, as in `~\"(\"`, a `~` means that nothing may be skipped there")
        .help("remove this `~`")
}

/// What stands where an item should.
pub fn item(input: ParseStream<'_>) -> Diagnostic {
    let error = |message: &str| Diagnostic::new(input.span(), message);
    match upcoming(input).each_ref().map(String::as_str) {
        ["|" | "/", _] => error("alternatives are separated by commas")
            .help("write `,` here, or put a choice within one alternative in parentheses: `(a | b)`"),
        [";", _] => error("expected a token or a rule, found `;`").help("alternatives are separated by commas"),
        ["<", _] => angle_binding(input.span()),
        ["~", _] => joiner(input.span()),
        ["%", "prec"] => {
            error("precedence is an attribute of the alternative").help("put `#[prec(NAME)]` before its first item")
        }
        ["%", _] | ["," | "=", _] if !input.peek(Token![=]) || input.peek(Token![=>]) => {
            error("this alternative has no items").help("one that matches nothing is written `()`")
        }
        ["#", _] => error("an attribute stands before its alternative")
            .help("move it, or end the alternative before it with `,`"),
        ["-", ">"] | ["=", _] => error("an action follows `=>`").help("a value is bound with `name:item`"),
        [group, _] if group.starts_with('{') => {
            error("an action follows `=>`").help("write `=> { ... }`; a repetition is written `(items)*`")
        }
        [group, _] if group.starts_with('[') => error("square brackets mean nothing in a rule")
            .help("an optional part is written `(items)?`, and a class of characters belongs in a token's pattern"),
        ["", _] => error("expected a token or a rule after this"),
        [word, _] if next_word(input).is_some() => {
            let name = if can_be_raw(word) { format!(", and a name `r#{word}`") } else { String::new() };
            error(&format!("`{word}` is a Rust keyword")).help(format!("the token is written `\"{word}\"`{name}"))
        }
        [group, _] if group.starts_with('(') => error("only a token or a name can stand here, without parentheses"),
        _ => {
            let signs = operator(input);
            error(&format!("expected a token or a rule, found `{signs}`"))
                .help(format!("a literal token stands in quotes: `{signs:?}`"))
        }
    }
}

/// The next token with those that are joined to it, as in `&&` or `'a`.
fn operator(input: ParseStream<'_>) -> String {
    let fork = input.fork();
    let mut text = String::new();
    while let Ok(token) = fork.parse::<TokenTree>() {
        text += &token.to_string();
        let is_joined = matches!(token, TokenTree::Punct(sign) if sign.spacing() == Spacing::Joint);
        // A `,` or `;` after the signs belongs to the grammar.
        if !is_joined || fork.peek(Token![,]) || fork.peek(Token![;]) {
            break;
        }
    }
    text
}

pub fn angle_binding(span: Span) -> Diagnostic {
    Diagnostic::new(span, "a binding has no angle brackets").help("write `name:item` for `<name:item>`")
}

pub fn in_arguments(input: ParseStream<'_>, rule: &Ident) -> Diagnostic {
    Diagnostic::new(input.span(), format!("nothing can be bound inside `{rule}<...>`"))
        .help(format!("bind its value, as in `name:{rule}<...>`"))
}

pub fn in_group(input: ParseStream<'_>) -> Diagnostic {
    let error = |message: &str| Diagnostic::new(input.span(), message);
    if input.peek(Token![=>]) {
        error("a group has no action")
            .help("make the group a rule of its own, with `#[inline]` if it holds an operator")
    } else if input.peek(Token![,]) {
        error("a group has no commas")
            .help("its items are separated by spaces and its branches by `|`; the token is written `\",\"`")
            .help("arguments stand in angle brackets, as in `sep<item, \",\">`")
    } else {
        error("nothing can be bound inside a group")
            .help("bind the group's value, as in `(key, value):(ID \"=\" expr)`")
    }
}

pub fn after_action(input: ParseStream<'_>, action: Place) -> Diagnostic {
    if input.peek(Token![;]) {
        return Diagnostic::new(input.span(), "alternatives are separated by commas").help("write `,` here");
    }
    Diagnostic::new(action, "expected `,` after this action").help("alternatives are separated by commas")
}

/// A literal that is no plain string.
pub fn literal(literal: &Lit) -> Diagnostic {
    let error = |message: &str| Diagnostic::new(literal.span(), message);
    let token = token_for(literal);
    match literal {
        Lit::Str(text) => {
            error("a space is missing after this string").help(format!("write `{token} {}`", text.suffix()))
        }
        Lit::Char(_) => error("a literal token stands in double quotes").help(format!("write `{token}`")),
        Lit::ByteStr(_) | Lit::Byte(_) | Lit::CStr(_) => {
            let error = error("tokens are written as plain strings, even under `#[bytes]`");
            match token.starts_with('r') {
                true => error.help(format!("a byte that is no character needs a pattern: `token NAME = {token};`")),
                false => error.help(format!("write `{token}`")),
            }
        }
        _ => error("expected a string").help(format!("write `{token}`")),
    }
}

/// The string that matches what a Rust literal of any kind stands for.
fn token_for(literal: &Lit) -> String {
    let source = quote::ToTokens::to_token_stream(literal).to_string();
    let bytes = match literal {
        Lit::Str(text) => return source[..source.len() - text.suffix().len()].to_owned(),
        Lit::Char(letter) => letter.value().to_string().into_bytes(),
        Lit::Byte(byte) => vec![byte.value()],
        // A raw string is a pattern, whatever its prefix.
        Lit::ByteStr(_) | Lit::CStr(_) if source[1..].starts_with('r') => return source[1..].to_owned(),
        Lit::ByteStr(bytes) => bytes.value(),
        Lit::CStr(text) => text.value().into_bytes(),
        _ => source.replace(' ', "").into_bytes(),
    };
    std::str::from_utf8(&bytes).map_or_else(|_| exact_pattern(&bytes), |text| format!("{text:?}"))
}
