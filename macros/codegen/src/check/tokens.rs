//! Numbers the modes and the tokens.

use std::collections::HashSet;

use gramlet_analysis::grammar::{Grammar, Terminal};
use gramlet_analysis::limits;
use gramlet_analysis::vectors::{CollectVec, Order};
use gramlet_tables::Layout;
use proc_macro2::Span;

use super::checked::Token;
use super::scope::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::{Form, Indentation, Lexeme, Matcher, Name, Shape, Written, unraw};

pub fn modes(written: &Written, found: &mut Diagnostics) -> Vec<String> {
    let mut modes = vec!["main".to_owned()];
    for mode in &written.modes {
        let name = unraw(&mode.name);
        if written.header.options.tokens.is_some() {
            found.add(Diagnostic::new(mode.name.span(), "under `#[tokens]`, modes are a matter for the outside lexer"));
        } else if modes[1..].contains(&name) {
            found.add(
                Diagnostic::new(mode.name.span(), format!("the mode `{name}` is declared twice"))
                    .help("join the two blocks"),
            );
        } else if name != "main" {
            modes.push(name);
        }
    }
    for target in written.lexemes.iter().filter_map(|lexeme| lexeme.options.push.as_ref()) {
        if !modes.contains(&unraw(target)) && written.header.options.tokens.is_none() {
            let error = Diagnostic::new(target.span(), format!("there is no mode `{target}`"));
            found.add(error.suggest(&unraw(target), modes.iter().map(String::as_str)));
        }
    }
    modes
}

pub(super) fn tokens<'a>(written: &'a Written, scope: &mut Scope, found: &mut Diagnostics) -> Vec<Token<'a>> {
    let token = |name: String, literal: Option<String>, declaration: Option<&'a Lexeme>, span: Span| Token {
        name,
        literal,
        declaration,
        span,
        precedence: None,
        greedy: None,
        listed: None,
        is_contextual: false,
        twin: None,
        base: None,
        layout: Layout::Plain,
    };
    let mut declared = Vec::new();
    for lexeme in &written.lexemes {
        found.keep(check_options(lexeme));
        let Some(name) = &lexeme.name else { continue };
        let literal = match (name, &lexeme.matcher) {
            (Name::Literal(text), _) | (_, Matcher::Literal(text)) => Some(text.value()),
            _ => None,
        };
        declared.push(token(name.spelling(), literal, Some(lexeme), name.span()));
    }

    let reserved = Grammar::default().terminals.into_iter();
    let mut tokens = reserved.map(|it| token(it.name, None, None, written.header.name.span())).collect_vec();
    let mut used = Vec::new();
    let items = written.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| &alternative.items);
    for item in items {
        names(&item.form, &mut used);
    }
    for name in &used {
        let Name::Literal(text) = name.bare() else { continue };
        let key = scope.key(&text.value());
        if scope.literals.insert(key.clone(), Vec::new()).is_some() {
            continue;
        }
        let before = tokens.len();
        tokens.extend(declared.extract_if(.., |it| it.literal.as_ref().is_some_and(|it| scope.key(it) == key)));
        if tokens.len() == before {
            if written.header.options.tokens.is_some() {
                let error = Diagnostic::new(text.span(), "under `#[tokens]`, every literal must be declared");
                found.add(error.help(format!("add `token {} = Token::Variant;`", text.token())));
            }
            tokens.push(token(format!("{:?}", text.value()), Some(text.value()), None, text.span()));
        }
    }
    declared.order_by_key(|token| token.literal.is_none());
    tokens.extend(declared);

    for (terminal, token) in tokens.iter().enumerate() {
        let name = token.declaration.and_then(|lexeme| lexeme.name.as_ref());
        if let Some(Name::Word(word)) = name {
            scope.declare(word, Meaning::Token(Terminal(terminal)), found);
        }
        let Some(literal) = &token.literal else { continue };
        let same = scope.literals.entry(scope.key(literal)).or_default();
        if matches!(name, Some(Name::Literal(_))) && !same.is_empty() {
            let error = Diagnostic::new(token.span, format!("`{}` is declared twice", token.name));
            found.add(error.help("join the two patterns with `|`"));
        } else {
            same.push(Terminal(terminal));
        }
    }
    for (index, lexeme) in written.lexemes.iter().enumerate() {
        if let Some(name) = &lexeme.skip_name {
            scope.declare(name, Meaning::Skip(index), found);
        }
    }
    if let Some(indentation) = &written.header.options.indentation {
        for ((name, _), layout) in
            Indentation::TOKENS.into_iter().zip([Layout::Newline, Layout::Indent, Layout::Dedent])
        {
            if written.rules.iter().all(|rule| unraw(&rule.name) != name) {
                scope.words.entry(name.to_owned()).or_insert(Meaning::Token(Terminal(tokens.len())));
            }
            tokens.push(Token { layout, ..token(name.to_owned(), None, None, indentation.span) });
        }
    }
    for name in used.into_iter().filter(|name| matches!(name, Name::Touching(..))) {
        for base in scope.terminals(name.bare()) {
            if tokens[base].layout_label().is_some() {
                let error = Diagnostic::new(name.span(), format!("`~` cannot stand before `{}`", tokens[base].name));
                found.add(
                    error.note("the tokens of `#[indentation]` never depend on the parser").help("remove the `~`"),
                );
                scope.twins.insert(base, base);
            } else if tokens[base].twin.is_none() {
                let twin = Terminal(tokens.len());
                let copy = tokens[base].clone();
                let name = format!("~{}", copy.name);
                tokens.push(Token { name, is_contextual: true, base: Some(base), ..copy });
                tokens[base].twin = Some(twin);
                scope.twins.insert(base, twin);
            }
        }
    }
    if let Some(extra) = tokens.get(Terminal::RESERVED + limits::TERMINALS) {
        found.add(Diagnostic::new(extra.span, format!("this grammar has more than {} tokens", limits::TERMINALS)));
    }
    tokens
}

/// `(?&NAME)` can name a pattern or a token, so no two of those share a name. The rules are not yet in the scope.
pub(super) fn parts(written: &Written, scope: &Scope, found: &mut Diagnostics) {
    let mut seen = HashSet::new();
    for part in &written.parts {
        let name = unraw(&part.name);
        if scope.words.contains_key(&name) || !seen.insert(name.clone()) {
            let error = Diagnostic::new(part.name.span(), format!("`{name}` is declared twice"));
            found.add(error.help(format!("rename one of them; `(?&{name})` can name a pattern or a token")));
        }
    }
}

fn names<'a>(form: &'a Form, used: &mut Vec<&'a Name>) {
    match &form.shape {
        Shape::Name(name) => used.push(name),
        Shape::Instance(_, arguments) => {
            for argument in arguments {
                names(argument, used);
            }
        }
        Shape::Group(branches) => {
            for item in branches.iter().flatten() {
                names(item, used);
            }
        }
        Shape::Optional(operand) | Shape::Star(operand) | Shape::Plus(operand) => names(operand, used),
    }
}

fn check_options(lexeme: &Lexeme) -> Result<(), Diagnostic> {
    let options = &lexeme.options;
    if matches!(lexeme.matcher, Matcher::Outside(..))
        && (options.extend.is_some() || options.push.is_some() || options.pop)
    {
        let message = "under `#[tokens]`, `#[extend]`, `#[push]` and `#[pop]` are matters for the outside lexer";
        return Err(Diagnostic::new(lexeme.matcher.place(), message));
    }
    match (&options.placeholder, &lexeme.conversion) {
        (Some(placeholder), None) if lexeme.placeholder_text().is_none() => {
            Err(Diagnostic::new(Place::of(placeholder), "this token has no conversion, so its placeholder is a text")
                .help("write a string, as in `#[placeholder(\"0\")]`"))
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    /// The other messages have a case under `tests/ui`, but this one's would be a page of literals.
    #[test]
    fn too_many_tokens_are_one_error() {
        let literals: String = (0..=super::limits::TERMINALS).map(|number| format!("\"{number}\",")).collect();
        let input = format!("[gramlet] grammar G; pub rule s {{ {literals} }}").parse().unwrap();
        let messages: Vec<String> = crate::expand::expand(input).1.into_iter().map(|error| error.message).collect();
        assert_eq!(messages, ["this grammar has more than 4000 tokens"]);
    }
}
