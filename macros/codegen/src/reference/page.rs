//! Writes the sections of a grammar's page: its rules with their diagrams, its tokens, and its precedence.

use gramlet_analysis::grammar::{Reach, Terminal};
use gramlet_analysis::precedence::Associativity;
use gramlet_analysis::vectors::{CollectVec, Order};
use syn::Attribute;

use super::docs::are_hidden;
use super::html::{code, escape};
use super::railroad::Track;
use crate::check::{Checked, Kind, Rule, Separated, Term};
use crate::syntax::{self, Indentation, Lexeme, Matcher, Name, Options, unraw};

/// Markdown of ours, and then the docs of a declaration, which may be none.
pub struct Section<'a> {
    pub text: String,
    pub docs: &'a [Attribute],
}

impl<'a> Section<'a> {
    fn plain(text: String) -> Self {
        Self { text, docs: &[] }
    }

    /// `None` if the declaration has no docs to show.
    fn documented(heading: impl FnOnce() -> String, options: &'a Options) -> Option<Self> {
        let docs = &options.docs;
        (!docs.is_empty() && !are_hidden(docs)).then(|| Self { text: format!("{}\n", heading()), docs })
    }
}

pub fn sections<'a>(checked: &Checked<'a>) -> Vec<Section<'a>> {
    let written = checked.written;
    let mut sections = vec![Section::plain(format!(
        "\n# Rules\n{}",
        reach(&written.header.options, "Wherever one token is not enough")
    ))];
    for shown in checked.rules.iter().filter(|it| !are_hidden(&it.written.options.docs)) {
        sections.extend(rule(checked, shown));
    }
    sections.push(Section::plain(tokens(checked)));
    for lexeme in &written.lexemes {
        let name = || match (&lexeme.name, &lexeme.skip_name) {
            (Some(name), _) => name.spelling(),
            (None, name) => format!("skip {}", name.as_ref().map_or_else(|| matches(lexeme), unraw)),
        };
        sections.extend(Section::documented(|| format!("## {}", code(&name())), &lexeme.options));
    }
    sections.push(Section::plain(parts(written)));
    for part in &written.parts {
        sections.extend(Section::documented(|| format!("## pattern {}", code(&unraw(&part.name))), &part.options));
    }
    for mode in &written.modes {
        sections.extend(Section::documented(|| format!("## mode {}", code(&unraw(&mode.name))), &mode.options));
    }
    for line in &written.uses {
        let heading =
            format!("Also in mode `{}`: {}\n", checked.modes[checked.mode_of_block(line.mode)], names(&line.names));
        sections
            .extend((!are_hidden(&line.options.docs)).then_some(Section { text: heading, docs: &line.options.docs }));
    }
    sections.push(Section::plain(precedence(checked)));
    sections.push(Section::plain(context(checked)));
    sections.extend(written.header.options.indentation.as_ref().map(indentation).map(Section::plain));
    for line in written.lines.iter().chain(&written.contextual) {
        sections.extend(Section::documented(|| format!("## {}", names(&line.names)), &line.options));
    }
    sections
}

fn rule<'a>(checked: &Checked<'a>, rule: &Rule<'a>) -> Vec<Section<'a>> {
    let shown = || rule.alternatives.iter().filter(|it| !are_hidden(&it.written.options.docs));
    let rows = shown().map(|it| Track::Sequence(it.terms.iter().map(|term| track(checked, term)).collect_vec()));
    let diagram = Track::Choice(rows.collect_vec()).draw();
    let mut heading = format!("<div id=\"rule.{}\"></div>\n\n## {}\n", escape(&rule.name), escape(&rule.heading()));
    if rule.written.is_entry() {
        let part = if rule.written.options.prefix.is_some() { ", which reads a part of a text" } else { "" };
        heading += &format!("\nThe entry point of `parse_{}`{part}.\n", rule.name);
    }
    heading += &reach(&rule.written.options, "In this rule and those that it uses");
    for alternative in shown() {
        let row = code(&checked.spell_row(&alternative.terms));
        heading += &reach(&alternative.written.options, &format!("In {row}"));
        heading.extend(
            alternative
                .written
                .options
                .prefer
                .map(|_| format!("\nWhere a text has two readings, {row} is preferred.\n")),
        );
    }
    let mut sections = vec![
        Section { text: heading, docs: &rule.written.options.docs },
        Section::plain(format!("<div style=\"overflow-x:auto\">{diagram}</div>\n")),
    ];
    for alternative in shown() {
        let heading = || format!("### {}", code(&checked.spell_row(&alternative.terms)));
        sections.extend(Section::documented(heading, &alternative.written.options));
    }
    sections
}

/// A paragraph on a `#[lookahead]`, if there is one.
fn reach(options: &Options, place: &str) -> String {
    match options.lookahead {
        Some((Reach::Tokens(tokens), _)) => format!("\n{place}, the parser looks ahead up to {tokens} tokens.\n"),
        Some((Reach::Unbounded, _)) => format!("\n{place}, the parser looks ahead as far as it must.\n"),
        None => String::new(),
    }
}

fn track(checked: &Checked<'_>, term: &Term) -> Track {
    let part = |index: usize| track(checked, &term.parts[index]);
    let parts = || term.parts.iter().map(|part| track(checked, part)).collect_vec();
    let optional = |track: Track| Track::Choice(vec![Track::nothing(), track]);
    let repeated = |between: Track| Track::Loop(Box::new([part(0), between]));
    match term.kind {
        Kind::Token(terminal) => {
            let token = &checked.tokens[terminal];
            let sign = if token.base.is_some() { "~" } else { "" };
            let link = token
                .literal
                .is_none()
                .then(|| format!("token.{}", checked.tokens[checked.base(terminal)].name))
                .filter(|_| terminal != Terminal::ERROR);
            Track::Stop {
                text: token.literal.as_deref().map_or(token.name.clone(), |it| format!("{sign}{}", visible(it))),
                is_token: true,
                link,
            }
        }
        Kind::Rule(rule) => Track::Stop {
            text: checked.spell(term),
            is_token: false,
            link: Some(format!("rule.{}", checked.rules[rule].name)),
        },
        Kind::Parameter(..) | Kind::Unknown => Track::Stop { text: checked.spell(term), is_token: false, link: None },
        Kind::Text => part(0),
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
            None => {
                lexeme.skip_name.as_ref().map_or("skipped".to_owned(), |it| format!("{}, skipped", code(&unraw(it))))
            }
        };
        format!("| {name} | {} | {} |\n", code(&matches(lexeme)), remarks(checked, lexeme))
    };
    let literals = checked
        .tokens
        .iter()
        .filter(|it| it.declaration.is_none() && it.base.is_none())
        .filter_map(|it| it.literal.as_deref());
    let literals = literals.map(|literal| code(&visible(literal))).collect_vec();
    let case = if checked.written.header.options.ignore_case { ", in any letter case" } else { "" };
    let literals =
        if literals.is_empty() { String::new() } else { format!("Literals{case}: {}\n\n", literals.join(" ")) };
    format!(
        "# Tokens\n\n{literals}{}",
        table(
            "",
            "token | matches | notes",
            checked.written.lexemes.iter().filter(|it| !are_hidden(&it.options.docs)).map(declared)
        )
    )
}

fn parts(written: &syntax::Written) -> String {
    let shown = written.parts.iter().filter(|part| !are_hidden(&part.options.docs));
    let row = |part: &syntax::Part| format!("| {} | {} |\n", code(&unraw(&part.name)), code(&part.text.value()));
    table("In a pattern, `(?&NAME)` stands for one of these parts, or for a token.", "part | matches", shown.map(row))
}

fn matches(lexeme: &Lexeme) -> String {
    match &lexeme.matcher {
        Matcher::Literal(text) => format!("{:?}", text.value()),
        Matcher::Pattern(text) => text.value(),
        Matcher::Outside(pattern, None) => pattern.to_string(),
        Matcher::Outside(pattern, Some(guard)) => format!("{pattern} if {guard}"),
    }
}

fn remarks(checked: &Checked<'_>, lexeme: &Lexeme) -> String {
    let options = &lexeme.options;
    let remarks = [
        options.label.as_deref().map(escape),
        lexeme.mode.map(|block| format!("in mode `{}`", unraw(&checked.written.modes[block].name))),
        options.pop.then(|| "leaves the mode".to_owned()),
        options.push.as_ref().map(|mode| format!("enters mode `{}`", unraw(mode))),
        options.extend.as_ref().map(|function| format!("goes on as {} says", code(&function.to_string()))),
    ];
    remarks.into_iter().flatten().collect_vec().join("; ")
}

fn names(names: &[Name]) -> String {
    let name = |name: &Name| {
        if let Name::Literal(text) = name { code(&visible(&text.value())) } else { code(&name.spelling()) }
    };
    names.iter().map(name).collect_vec().join(" ")
}

fn context(checked: &Checked<'_>) -> String {
    let written = checked.written;
    let listed = written.contextual.iter().map(|line| names(&line.names)).collect_vec();
    let mut text = match written.header.options.contextual {
        Some(_) => "Every token exists only where the rules can take it.\n\n".to_owned(),
        None if listed.is_empty() => String::new(),
        None => format!("These exist only where the rules can take them: {}\n\n", listed.join(" ")),
    };
    if checked.tokens.iter().any(|token| token.base.is_some()) {
        text += "Nothing may be skipped before a token that is marked with `~`.\n\n";
    }
    if text.is_empty() { text } else { format!("# Tokens that depend on their place\n\n{text}") }
}

fn indentation(indentation: &Indentation) -> String {
    let anchor = |(name, label): (&str, &str)| format!("<span id=\"token.{name}\">{}</span> is {label}", code(name));
    let mut text = format!("# Indentation\n\n{}.\n\n", Indentation::TOKENS.map(anchor).join("; "));
    if !indentation.pairs.is_empty() {
        let pairs = indentation.pairs.iter().map(|pair| names(pair)).collect_vec();
        text += &format!("Line breaks are skipped within these pairs: {}\n\n", pairs.join(", "));
    }
    text
}

fn precedence(checked: &Checked<'_>) -> String {
    let mut lines = checked.written.lines.iter().collect_vec();
    lines.order_by_key(|line| line.associativity.is_none());
    let row = |(line, level): (&syntax::Line, usize)| {
        let names = names(&line.names);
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
