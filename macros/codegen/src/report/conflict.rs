//! One error for each cause of conflicts: what cannot be decided, a text that shows it, and what to do.

use gramlet_analysis::conflict::{self, Cause, Cell, Choice, Evidence, KeywordNames, Kind, Subject, Tree};
use gramlet_analysis::grammar::{Grammar, ProductionInfo, Rule, RuleKind, Symbol};
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Algorithm, Table, explain};

use super::readings::Texts;
use super::regenerate::regenerate;
use super::{advice, cure, overlap, words};
use crate::diagnostic::{Diagnostic, Place};
use crate::lower::Lowered;

/// `samples` holds a text for each terminal.
pub fn conflicts(lowered: &Lowered<'_>, table: &Table, samples: &[String]) -> Vec<Diagnostic> {
    let regenerate = |algorithm: Algorithm, inlined: &[Rule]| regenerate(lowered, algorithm, inlined);
    let Lowered { grammar, algorithm, .. } = lowered;
    let keywords = &words::keywords(lowered.checked);
    let diagnosis = conflict::diagnose(
        &Subject { grammar, algorithm: *algorithm, samples, keywords, regenerate: &regenerate },
        table,
    );
    let texts = Texts { grammar, samples };
    let mut errors = diagnosis.causes.iter().map(|it| explain(lowered, table, &texts, it)).collect_vec();
    if diagnosis.further > 0 {
        let message = format!("this grammar's conflicts have {}", words::counted(diagnosis.further, "more cause"));
        errors
            .push(Diagnostic::new(words::header(lowered), message).help("mend those that are shown, and build again"));
    }
    errors
}

fn explain(lowered: &Lowered<'_>, table: &Table, texts: &Texts<'_>, cause: &Cause) -> Diagnostic {
    let grammar = &lowered.grammar;
    let [first, second] = cause.choices.map(|choice| place(lowered, cause, choice));
    let mut error = Diagnostic::new(first, headline(texts, cause)).note(dilemma(texts, cause));
    error.notes.extend(cause.overlap.iter().flat_map(|it| overlap::notes(grammar, cause, it)));
    error.notes.extend(multiplied(lowered, cause));
    error.notes.extend(advice::why(grammar, lowered.algorithm, cause));
    if let Some(KeywordNames { rule, keywords }) = &cause.names {
        let noun = if keywords.len() == 1 { "keyword" } else { "keywords" };
        let keywords = words::list(keywords.iter().map(|&keyword| words::token(grammar, keyword)));
        let count = if cause.conflicts > 1 {
            format!("; this stands for {} conflicts", cause.conflicts)
        } else {
            String::new()
        };
        error
            .notes
            .push(format!("the cause is that {} takes the {noun} {keywords}{count}", words::rule(grammar, *rule)));
    } else if cause.conflicts > 1 {
        let tokens = words::list(cause.tokens.iter().map(|&token| words::token(grammar, token)));
        error.notes.push(format!("this stands for {} conflicts with the same cause, on {tokens}", cause.conflicts));
    }
    if lowered.checked.written.header.options.explain {
        error.notes.push(table_row(grammar, table, cause.cell));
    }
    // Another lexer's keywords are tokens of their own, which no name's pattern would match.
    let soften = advice::soften(texts, cause).filter(|_| lowered.checked.written.header.options.tokens.is_none());
    let helps = cure::helps(lowered, texts, cause).into_iter().chain(soften).chain(advice::what(texts, cause));
    error.helps = words::either(helps.collect_vec());

    // Spans cannot be compared, but their debug forms hold their positions.
    if format!("{first:?}") != format!("{second:?}") {
        error = error.also(second, format!("choice 2 of that conflict is here: {}", choice(grammar, cause.choices[1])));
    }
    error
}

fn place(lowered: &Lowered<'_>, cause: &Cause, choice: Choice) -> Place {
    match choice {
        Choice::Reduce(it) | Choice::Shift(it, _) | Choice::Enter(it) => lowered.origins[it].place,
        // A loop is left for the sake of whatever takes the token after it.
        Choice::Leave(rule) => match cause.overlap.as_ref().and_then(|overlap| overlap.route.first()) {
            Some(&(user, _)) => lowered.origins[user].place,
            None => lowered.rules[rule].place,
        },
        Choice::Accept(entry) => lowered.rules[entry].place,
    }
}

fn headline(texts: &Texts<'_>, cause: &Cause) -> String {
    let grammar = texts.grammar;
    let kind = match cause.kind {
        Kind::ShiftReduce => "shift/reduce",
        Kind::ReduceReduce => "reduce/reduce",
        Kind::FirstFirst => "FIRST/FIRST",
        Kind::FirstFollow => "FIRST/FOLLOW",
    };
    let problem = match &cause.evidence {
        Evidence::Ambiguous([tree @ Tree::Node(root, _), _]) => {
            let text = texts.quoted(&tree.text());
            format!("{} is ambiguous: {text} has two readings", words::rule(grammar, grammar.productions[*root].rule))
        }
        _ => format!("the parser cannot tell {}", question(grammar, cause)),
    };
    format!("{problem} ({kind} conflict)")
}

fn question(grammar: &Grammar, cause: &Cause) -> String {
    let token = words::token(grammar, cause.token);
    let [one, other] = cause.choices.map(|choice| words::rule(grammar, words::owner(grammar, choice)));
    match cause.kind {
        Kind::ShiftReduce | Kind::FirstFollow => format!("whether {one} ends before {token}"),
        Kind::ReduceReduce if one == other => format!("which alternative of {one} ends before {token}"),
        Kind::ReduceReduce => format!("whether {one} or {other} ends before {token}"),
        Kind::FirstFirst if one == other => format!("from {token} which alternative of {one} comes next"),
        Kind::FirstFirst => format!("from {token} whether this is {one} or {other}"),
    }
}

/// The two choices, each over its reading or its example.
fn dilemma(texts: &Texts<'_>, cause: &Cause) -> String {
    let grammar = texts.grammar;
    let (link, shown) = match &cause.evidence {
        Evidence::Ambiguous(trees) => ("which gives", Some(texts.readings(trees)).filter(|it| it[0] != it[1])),
        Evidence::Examples(examples) => ("which is right in", Some(examples.each_ref().map(|it| texts.example(it)))),
        Evidence::Missing => ("", None),
    };
    let option = |side: usize| {
        let option = format!("{}. {}", side + 1, choice(grammar, cause.choices[side]));
        shown.as_ref().map_or(option.clone(), |shown| format!("{option}, {link}\n       {}", shown[side]))
    };
    format!("with {} next, the parser could\n{}\n{}", words::token(grammar, cause.token), option(0), option(1))
}

fn choice(grammar: &Grammar, choice: Choice) -> String {
    let production = match choice {
        Choice::Accept(_) => return "end the parse".to_owned(),
        Choice::Leave(rule) => return format!("end {}", words::rule(grammar, rule)),
        Choice::Reduce(it) | Choice::Shift(it, _) | Choice::Enter(it) => it,
    };
    let ProductionInfo { rule, symbols, .. } = &grammar.productions[production];
    let name = words::rule(grammar, *rule);
    let loops = symbols.first() == Some(&Symbol::Rule(*rule));
    match (choice, grammar.rules[*rule].kind) {
        (Choice::Reduce(_), RuleKind::List) => format!("end an item of {name}"),
        (Choice::Reduce(_), _) if symbols.is_empty() => format!("take an empty {name}"),
        (Choice::Reduce(_), _) => format!("end {}", words::production(grammar, production, None)),
        (Choice::Shift(_, 1) | Choice::Enter(_), RuleKind::List) if loops => format!("go on to another item of {name}"),
        (Choice::Shift(..), RuleKind::List) => format!("go on within an item of {name}"),
        (Choice::Shift(_, 0), _) => format!("begin {}", words::production(grammar, production, None)),
        (Choice::Shift(_, dot), _) => format!("go on with {}", words::production(grammar, production, Some(dot))),
        (_, RuleKind::Written) if loops => format!("go on with {}", words::production(grammar, production, Some(1))),
        (_, RuleKind::Written) => format!("choose {}", words::production(grammar, production, None)),
        _ if symbols.is_empty() => format!("leave out {name}"),
        _ => format!("take `{}` for {name}", words::row(grammar, symbols)),
    }
}

/// Two choices that look the same have come of alternatives that may not.
fn multiplied(lowered: &Lowered<'_>, cause: &Cause) -> Option<String> {
    let both = [cause.choices[0].production()?, cause.choices[1].production()?];
    let [one, other] = both.map(|it| words::row(&lowered.grammar, &lowered.grammar.productions[it].symbols));
    let written = both.map(|it| lowered.checked.spell_row(&lowered.origins[it].alternative.terms));
    let is_alike = choice(&lowered.grammar, cause.choices[0]) == choice(&lowered.grammar, cause.choices[1]);
    let differing = words::list(written.iter().filter(|it| **it != one).map(|it| format!("`{it}`")));
    (is_alike && !differing.is_empty()).then(|| format!("`{other}` is one of the forms of {differing}"))
}

fn table_row(grammar: &Grammar, table: &Table, cell: Cell) -> String {
    let lines = match (table, cell) {
        (Table::Lr(table), Cell::State(state)) => {
            explain::item_set(grammar, table, state).lines().map(str::to_owned).collect_vec()
        }
        (Table::Ll(table), Cell::Goal(goal)) => explain::ll_rows(grammar, table, [goal].into_iter()),
        _ => Vec::new(),
    };
    words::block("the conflict is in this part of the table:", lines)
}
