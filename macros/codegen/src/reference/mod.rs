//! Writes a grammar's page for rustdoc: its rules with their diagrams, its tokens, and its precedence.
//!
//! This runs as a second macro, under `cfg(doc)` only, so an ordinary build never does it. All that comes from the
//! grammar is written as escaped HTML, where no token can be taken for Markdown.

mod html;
mod railroad;

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::precedence::Associativity;
use proc_macro2::TokenStream;
use syn::{Expr, ExprLit, Lit, Meta};

use crate::check::{self, Checked, Kind, Rule, Separated, Term};
use crate::diagnostic::Diagnostics;
use crate::syntax::{self, Lexeme, Matcher, Name, Options};
use html::{code, escape};
use railroad::Track;

/// Mistakes are left for `grammar!` itself to report.
pub fn page(input: TokenStream) -> String {
    let mut ignored = Diagnostics::default();
    let Some(written) = syntax::read(input, &mut ignored) else { return String::new() };
    let checked = check::resolve(&written, &mut ignored);
    let rules: String = checked.rules.iter().map(|it| rule(&checked, it)).collect();
    let summary =
        if written.header.options.docs.is_empty() { "A parser, generated from the grammar below.\n" } else { "" };
    format!("{summary}\n# Rules\n\n{rules}{}{}", tokens(&checked), precedence(&checked))
}

/// The lines of a doc comment.
fn comment(options: &Options) -> Vec<String> {
    let line = |attribute: &syn::Attribute| match &attribute.meta {
        Meta::NameValue(syn::MetaNameValue { value: Expr::Lit(ExprLit { lit: Lit::Str(text), .. }), .. }) => {
            Some(text.value())
        }
        _ => None,
    };
    options.docs.iter().filter_map(line).map(|line| line.strip_prefix(' ').unwrap_or(&line).to_owned()).collect()
}

fn rule(checked: &Checked<'_>, rule: &Rule<'_>) -> String {
    let rows =
        rule.alternatives.iter().map(|it| Track::Sequence(it.terms.iter().map(|term| track(checked, term)).collect()));
    let diagram = Track::Choice(rows.collect()).draw();
    let entry =
        if rule.written.is_entry() { format!("The entry point of `parse_{}`.\n\n", rule.name) } else { String::new() };
    let notes = rule.alternatives.iter().filter(|it| !it.written.options.docs.is_empty()).map(|alternative| {
        format!(
            "- {}: {}\n",
            code(&checked.spell_row(&alternative.terms)),
            comment(&alternative.written.options).join(" ")
        )
    });
    format!(
        "<div id=\"rule.{}\"></div>\n\n## {}\n\n{entry}{}\n\n<div style=\"overflow-x:auto\">{diagram}</div>\n\n{}\n",
        escape(&rule.name),
        escape(&rule.heading()),
        comment(&rule.written.options).join("\n"),
        notes.collect::<String>(),
    )
}

fn track(checked: &Checked<'_>, term: &Term) -> Track {
    let part = |index: usize| track(checked, &term.parts[index]);
    let parts = || term.parts.iter().map(|part| track(checked, part)).collect();
    let optional = |track: Track| Track::Choice(vec![Track::nothing(), track]);
    let repeated = |between: Track| Track::Loop(Box::new([part(0), between]));
    match term.kind {
        Kind::Token(terminal) => {
            let token = &checked.tokens[terminal];
            let link = token
                .literal
                .is_none()
                .then(|| format!("token.{}", token.name))
                .filter(|_| terminal != Terminal::ERROR);
            Track::Stop { text: token.literal.as_deref().map_or(token.name.clone(), visible), is_token: true, link }
        }
        Kind::Rule(rule) => Track::Stop {
            text: checked.spell(term),
            is_token: false,
            link: Some(format!("rule.{}", checked.rules[rule].name)),
        },
        Kind::Parameter(..) | Kind::Unknown => Track::Stop { text: checked.spell(term), is_token: false, link: None },
        Kind::Row => Track::Sequence(parts()),
        Kind::Choice => Track::Choice(parts()),
        Kind::Optional => optional(part(0)),
        Kind::Star => optional(repeated(Track::nothing())),
        Kind::Plus => repeated(Track::nothing()),
        Kind::Separated(Separated::Any) => optional(repeated(part(1))),
        Kind::Separated(Separated::AtLeastOne) => repeated(part(1)),
        Kind::Separated(Separated::Trailing) => optional(Track::Sequence(vec![repeated(part(1)), optional(part(1))])),
    }
}

/// A literal's text, or its spelling if it holds something that cannot be seen.
fn visible(literal: &str) -> String {
    if literal.contains(|it: char| it.is_whitespace() || it.is_control()) {
        format!("{literal:?}")
    } else {
        literal.to_owned()
    }
}

/// Nothing, if there are no rows.
fn table(title: &str, head: &str, rows: impl Iterator<Item = String>) -> String {
    let rows: String = rows.collect();
    let rule = "|---".repeat(head.split('|').count());
    if rows.is_empty() { rows } else { format!("{title}\n\n| {head} |\n{rule}|\n{rows}\n") }
}

fn tokens(checked: &Checked<'_>) -> String {
    let declared = |lexeme: &Lexeme| {
        let name = match &lexeme.name {
            Some(name) => format!("<span id=\"token.{}\">{}</span>", escape(&name.spelling()), code(&name.spelling())),
            None => "skipped".to_owned(),
        };
        let matches = match &lexeme.matcher {
            Matcher::Literal(text) => format!("{:?}", text.value()),
            Matcher::Pattern(text) => text.value(),
            Matcher::Outside(pattern) => pattern.to_string(),
        };
        format!("| {name} | {} | {} |\n", code(&matches), remarks(checked, lexeme))
    };
    let literals = checked.tokens.iter().filter(|it| it.declaration.is_none()).filter_map(|it| it.literal.as_deref());
    let literals: Vec<String> = literals.map(|literal| code(&visible(literal))).collect();
    let case = if checked.written.header.options.ignore_case { ", in any letter case" } else { "" };
    let literals =
        if literals.is_empty() { String::new() } else { format!("Literals{case}: {}\n\n", literals.join(" ")) };
    format!(
        "# Tokens\n\n{literals}{}",
        table("", "token | matches | notes", checked.written.lexemes.iter().map(declared))
    )
}

fn remarks(checked: &Checked<'_>, lexeme: &Lexeme) -> String {
    let options = &lexeme.options;
    let remarks = [
        options.label.as_deref().map(escape),
        lexeme.mode.map(|block| format!("in mode `{}`", checked.written.modes[block].name)),
        options.pop.then(|| "leaves the mode".to_owned()),
        options.push.as_ref().map(|mode| format!("enters mode `{mode}`")),
        options.extend.as_ref().map(|function| format!("goes on as {} says", code(&function.to_string()))),
        (!options.docs.is_empty()).then(|| comment(options).join(" ").replace('|', "\\|")),
    ];
    remarks.into_iter().flatten().collect::<Vec<String>>().join("; ")
}

fn precedence(checked: &Checked<'_>) -> String {
    let mut lines: Vec<&syntax::Line> = checked.written.lines.iter().collect();
    lines.sort_by_key(|line| line.associativity.is_none());
    let row = |(line, level): (&syntax::Line, usize)| {
        let name = |name: &Name| {
            if let Name::Literal(text) = name { code(&visible(&text.value())) } else { code(&name.spelling()) }
        };
        let names = line.names.iter().map(name).collect::<Vec<String>>().join(" ");
        match line.associativity {
            Some(Associativity::Left) => format!("| {level} | to the left | {names} |\n"),
            Some(Associativity::Right) => format!("| {level} | to the right | {names} |\n"),
            Some(Associativity::None) => format!("| {level} | does not chain | {names} |\n"),
            None => format!("| | continues a construct wherever it can | {names} |\n"),
        }
    };
    table(
        "# Precedence\n\nFrom the loosest to the tightest.",
        "level | grouping | tokens",
        lines.into_iter().zip(1..).map(row),
    )
}
