//! How messages spell the parts of a grammar.

use gramlet_analysis::Algorithm;
use gramlet_analysis::conflict::Choice;
use gramlet_analysis::grammar::{Grammar, Production, Rule, RuleKind, Symbol, Terminal};
use gramlet_analysis::lexer::{Lexeme, Spelling};
use gramlet_analysis::vectors::CollectVec;

use crate::check::Checked;
use crate::diagnostic::Place;
use crate::lower::Lowered;
use crate::raw_string::raw_string;
use crate::vocabulary::Vocabulary;

/// The most things that one list names.
const LISTED: usize = 8;

/// `a`, `a and b`, `a, b and c`, and in the end `a, b, ... and 5 more`.
pub fn list(things: impl IntoIterator<Item = String>) -> String {
    let mut things = things.into_iter().collect_vec();
    things.dedup();
    if things.len() > LISTED {
        let more = things.drain(LISTED - 1..).count();
        things.push(format!("{more} more"));
    }
    match things.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => things.concat(),
    }
}

pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// A literal or a pattern as Rust source.
pub fn spelling(spelling: &Spelling) -> String {
    match spelling {
        Spelling::Literal(text) => format!("{text:?}"),
        Spelling::Pattern(text) => raw_string(text),
    }
}

/// A heading, and lines that are indented under it.
pub fn block(heading: impl Into<String>, lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().fold(heading.into(), |text, line| format!("{text}\n    {}", line.replace('\n', "\n    ")))
}

pub fn token(grammar: &Grammar, terminal: Terminal) -> String {
    if terminal == Terminal::END {
        "the end of the text".to_owned()
    } else {
        format!("`{}`", grammar.terminals[terminal].name)
    }
}

/// A token, or a skip.
pub fn lexeme(grammar: &Grammar, vocabulary: &Vocabulary<'_>, lexeme: Lexeme) -> String {
    let source = &vocabulary.sources[lexeme];
    match (source.terminal, source.declaration.and_then(|it| it.skip_name.as_ref())) {
        (Some(terminal), _) => token(grammar, terminal),
        (None, Some(name)) => format!("`skip {name}`"),
        (None, None) => format!("`skip {}`", spelling(&vocabulary.lexicon.lexemes[lexeme].spelling)),
    }
}

pub fn rule(grammar: &Grammar, rule: Rule) -> String {
    format!("`{}`", grammar.rules[rule].name)
}

pub fn row(grammar: &Grammar, symbols: &[Symbol]) -> String {
    if symbols.is_empty() { "()".to_owned() } else { grammar.spell(symbols) }
}

/// `` `rule → items` ``, with a dot among the items if one is given. The productions of a list are not the user's, so
/// they go by the list's name alone.
pub fn production(grammar: &Grammar, production: Production, dot: Option<usize>) -> String {
    let info = &grammar.productions[production];
    let items = match dot.map(|dot| info.symbols.split_at(dot)) {
        _ if grammar.rules[info.rule].kind == RuleKind::List => return rule(grammar, info.rule),
        Some(([], after)) => format!("• {}", row(grammar, after)),
        Some((before, after)) => format!("{} • {}", row(grammar, before), row(grammar, after)),
        None => row(grammar, &info.symbols),
    };
    format!("`{} → {items}`", grammar.rules[info.rule].name)
}

/// The rule that a choice is about.
pub fn owner(grammar: &Grammar, choice: Choice) -> Rule {
    match choice {
        Choice::Reduce(it) | Choice::Shift(it, _) | Choice::Enter(it) => grammar.productions[it].rule,
        Choice::Accept(rule) | Choice::Leave(rule) => rule,
    }
}

/// The helps of one error are ways out, of which one is enough.
pub fn either(mut helps: Vec<String>) -> Vec<String> {
    for help in helps.iter_mut().skip(1) {
        help.insert_str(0, "or ");
    }
    helps
}

/// The advice to change the algorithm to one that has been seen to accept the grammar.
pub fn switch(algorithm: Algorithm) -> String {
    let accepts = format!("`#[algorithm({})]` accepts this grammar as it is", algorithm.name());
    match algorithm {
        Algorithm::Lr(_) if algorithm != Algorithm::LR1 => format!("{accepts}, and so does the default, `lr1`"),
        _ => accepts,
    }
}

/// For each terminal, whether it is one fixed word. Under `#[tokens]`, so may be any token that carries no value.
pub fn keywords(checked: &Checked<'_>) -> Vec<bool> {
    let is_outside = checked.written.header.options.tokens.is_some();
    let keywords = checked.tokens.iter().map(|token| match &token.literal {
        Some(text) => text.starts_with(char::is_alphabetic),
        None => is_outside && token.declaration.is_some() && token.conversion().is_none(),
    });
    keywords.collect_vec()
}

/// Where a message about the whole grammar goes.
pub fn header(lowered: &Lowered<'_>) -> Place {
    lowered.checked.written.header.name.span().into()
}
