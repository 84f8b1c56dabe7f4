//! Spells the fixes that the analysis has checked, as the exact lines to write.

use gramlet_analysis::conflict::{Cause, Declarations, Fix, Line, Name, Position};
use gramlet_analysis::grammar::{Reach, Rule, Terminal};
use gramlet_analysis::precedence::Associativity;
use gramlet_analysis::vectors::CollectVec;

use super::readings::Texts;
use super::words;
use crate::check::Checked;
use crate::lower::Lowered;
use crate::syntax;

pub fn helps(lowered: &Lowered<'_>, texts: &Texts<'_>, cause: &Cause) -> Vec<String> {
    let help = |fix: &Fix| match fix {
        Fix::Declare { inlined, declarations, picks, unproved, lost } => {
            let mut steps = (!inlined.is_empty()).then(|| inline(lowered, inlined)).into_iter().collect_vec();
            steps.extend(declare(lowered.checked, declarations));
            settle(steps, declarations, *picks)
                + &risk(texts, declarations, *unproved, lost.as_deref())
                + &idle_level(lowered.checked, declarations).unwrap_or_default()
        }
        Fix::Inline(rules) => format!("{}, which puts the decision off and changes no value", inline(lowered, rules)),
        Fix::Lookahead { rules, reach: Reach::Tokens(tokens) } => {
            format!("put `#[lookahead({tokens})]` on {}; that many tokens always settle it", written(lowered, rules))
        }
        Fix::Lookahead { rules, reach: Reach::Unbounded } => format!(
            "put `#[lookahead]` on {}, to read as far as it takes; other texts may need more tokens\n\
             no ambiguous text was found; if there is one, parsing it gives an error",
            written(lowered, rules)
        ),
        Fix::Prefer { alternative, picks } => {
            let mut alternatives =
                lowered.checked.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |it| (rule, it)));
            let place =
                alternatives.find(|(_, it)| it.number == *alternative).map_or_else(String::new, |(rule, it)| {
                    format!("`{}` in `{}`", lowered.checked.spell_row(&it.terms), rule.name)
                });
            format!("to get reading {}, put `#[prefer]` before {place}", picks + 1)
        }
        Fix::Switch { algorithm, accepts: true } => words::switch(*algorithm),
        Fix::Switch { algorithm, accepts: false } => {
            format!("`#[algorithm({})]` does not have this conflict, though it has others", algorithm.name())
        }
        Fix::Backtrack { lost } => {
            let help = "use `#[algorithm(backtrack)]`; order then decides, and the first alternative that matches wins";
            format!("{help}\n{}", loss(texts, lost.as_deref()))
        }
    };
    cause.fixes.iter().map(help).collect_vec()
}

fn settle(steps: Vec<String>, declarations: &Declarations, picks: Option<usize>) -> String {
    let goal = picks.map_or("to settle it".to_owned(), |reading| format!("to get reading {}", reading + 1));
    let mut help = match &steps[..] {
        [only] => format!("{goal}, {only}"),
        _ => format!("{goal},\n- {}", steps.join("\n- ")),
    };
    if declarations.lines.len() > 1 {
        help += "\nlater lines bind tighter; this order is a guess from common usage, so check it";
    }
    help
}

/// Precedence between operators only chooses among readings as a rule, so it gets no warning without a reason.
fn risk(texts: &Texts<'_>, declarations: &Declarations, unproved: usize, lost: Option<&[Terminal]>) -> String {
    let mut lines = String::new();
    if unproved > 0 {
        let others = words::counted(unproved, "other conflict");
        lines += &format!("\nthis also settles {others} for which no ambiguous text was found");
    }
    if unproved > 0 || lost.is_some() || !declarations.greedy.is_empty() {
        lines += &format!("\n{}", loss(texts, lost));
    }
    lines
}

fn loss(texts: &Texts<'_>, lost: Option<&[Terminal]>) -> String {
    match lost {
        Some(text) => format!("that rejects valid texts, such as {}", texts.quoted(text)),
        None => "that can reject valid texts, though none was found here".to_owned(),
    }
}

/// A level that the grammar names and no alternative takes is likely the one that was meant.
fn idle_level(checked: &Checked<'_>, declarations: &Declarations) -> Option<String> {
    let wanted =
        declarations.marks.iter().find_map(|mark| if let Name::Fresh(name) = mark.name { Some(name) } else { None })?;
    let taken = checked.rules.iter().flat_map(|rule| &rule.alternatives).map(|alternative| alternative.precedence);
    let taken = taken.chain(checked.tokens.iter().map(|it| it.precedence)).flatten().map(|it| it.source).collect_vec();
    let is_idle = |(source, (_, name)): &(usize, &(_, &syntax::Name))| {
        matches!(name, syntax::Name::Word(_)) && !taken.contains(source)
    };
    let (_, (_, idle)) = checked.ranked.iter().enumerate().find(is_idle)?;
    Some(format!(
        "\nno alternative has `#[prec({})]` yet, which may serve in place of `{}`",
        idle.spelling(),
        fresh(checked, wanted)
    ))
}

fn inline(lowered: &Lowered<'_>, rules: &[Rule]) -> String {
    format!("put `#[inline]` on {}", written(lowered, rules))
}

/// Rules by the names that they are declared with.
fn written(lowered: &Lowered<'_>, rules: &[Rule]) -> String {
    let written = rules.iter().filter_map(|&rule| lowered.rules[rule].written);
    words::list(written.map(|rule| format!("`{}`", lowered.checked.rules[rule].name)))
}

fn declare(checked: &Checked<'_>, declarations: &Declarations) -> Vec<String> {
    let runs = declarations.lines.chunk_by(|one, other| one.position == other.position);
    let mut steps = runs.map(|lines| add_lines(checked, &declarations.lines, lines)).collect_vec();
    for mark in &declarations.marks {
        let mut alternatives = checked.rules.iter().flat_map(|rule| &rule.alternatives);
        if let Some(marked) = alternatives.find(|alternative| alternative.number == mark.alternative) {
            steps.push(format!(
                "put `#[prec({})]` before `{}`",
                name(checked, mark.name),
                checked.spell_row(&marked.terms)
            ));
        }
    }
    if !declarations.greedy.is_empty() {
        let tokens = declarations.greedy.iter().map(|&token| checked.tokens[token].name.as_str()).collect_vec();
        steps.push(format!("add `greedy {};`", tokens.join(" ")));
    }
    steps
}

/// `lines` are those of `all` that have one position.
fn add_lines(checked: &Checked<'_>, all: &[Line], lines: &[Line]) -> String {
    let old: &[syntax::Line] = &checked.written.lines;
    let spell_old = |line: &syntax::Line, more: &[Name]| {
        let names = line.names.iter().map(syntax::Name::spelling).chain(more.iter().map(|&it| name(checked, it)));
        spell_line(line.associativity, names)
    };
    let joined = |level: usize| -> String {
        let joining = all.iter().filter(|line| line.position == Position::Within(level));
        spell_old(&old[level], &joining.flat_map(|line| line.names.clone()).collect_vec())
    };
    let beside = match (lines[0].position, old.iter().find(|line| line.associativity.is_some())) {
        (Position::Within(level), _) => {
            return format!("change `{}` to `{}`", spell_old(&old[level], &[]), joined(level));
        }
        (Position::After(level), _) => format!(" after `{}`", joined(level)),
        (Position::First, Some(first)) => format!(" before `{}`", spell_old(first, &[])),
        (Position::First, None) => String::new(),
    };
    let spell = |line: &Line| spell_line(Some(line.associativity), line.names.iter().map(|&it| name(checked, it)));
    match lines {
        [only] => format!("add `{}`{beside}", spell(only)),
        _ => words::block(format!("add these lines{beside}:"), lines.iter().map(spell)),
    }
}

fn spell_line(associativity: Option<Associativity>, names: impl Iterator<Item = String>) -> String {
    let keyword = associativity.map_or("greedy", Associativity::keyword);
    format!("{keyword} {};", names.collect_vec().join(" "))
}

fn name(checked: &Checked<'_>, name: Name) -> String {
    match name {
        Name::Token(terminal) => checked.tokens[terminal].name.clone(),
        Name::Fresh(name) => fresh(checked, name),
    }
}

/// Lengthens a name until the grammar does not have it.
fn fresh(checked: &Checked<'_>, name: &str) -> String {
    let is_taken = |name: &String| {
        checked.tokens.iter().any(|token| token.name == *name)
            || checked.rules.iter().any(|rule| rule.name == *name)
            || checked.ranked.iter().any(|(_, ranked)| ranked.spelling() == *name)
    };
    let mut name = name.to_owned();
    while is_taken(&name) {
        name.push('_');
    }
    name
}
