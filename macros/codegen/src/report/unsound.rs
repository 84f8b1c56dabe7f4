//! The errors for a grammar that means nothing under any algorithm.

use gramlet_analysis::grammar::{Production, Rule, RuleKind, Symbol};
use gramlet_analysis::sets;
use gramlet_analysis::soundness::Fault;
use gramlet_analysis::vectors::CollectVec;

use super::words;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;

pub fn unsound(lowered: &Lowered<'_>, fault: &Fault) -> Diagnostic {
    match fault {
        Fault::Barren(rules) => barren(lowered, rules),
        Fault::Cycle(productions) => cycle(lowered, productions),
    }
}

fn barren(lowered: &Lowered<'_>, rules: &[Rule]) -> Diagnostic {
    let grammar = &lowered.grammar;
    let written = rules.iter().copied().filter(|&it| grammar.rules[it].kind == RuleKind::Written).collect_vec();
    let first = written.first().copied().unwrap_or(rules[0]);
    let name = words::rule(grammar, first);
    let error = Diagnostic::new(lowered.rules[first].place, format!("{name} can never end, so it matches no text"));
    if written.len() > 1 {
        let all = words::list(written.iter().map(|&rule| words::rule(grammar, rule)));
        error
            .note(format!("every alternative of {all} needs one of them again"))
            .help("give one of them an alternative that does not")
    } else {
        error.note(format!("each of its alternatives needs {name} again")).help("give it an alternative that does not")
    }
}

fn cycle(lowered: &Lowered<'_>, productions: &[Production]) -> Diagnostic {
    let grammar = &lowered.grammar;
    let rules = productions.iter().map(|&it| grammar.productions[it].rule).collect_vec();
    let place = lowered.origins[productions[0]].place;
    let name = words::rule(grammar, rules[0]);
    if let ([_], RuleKind::List) = (productions, grammar.rules[rules[0]].kind) {
        return empty_item(lowered, productions[0]);
    }
    let mut hides = false;
    let link = |(&production, &next): (&Production, &Rule)| {
        let mut others = grammar.productions[production].symbols.clone();
        others.iter().position(|&symbol| symbol == Symbol::Rule(next)).map(|at| others.remove(at));
        let link =
            format!("{} can be just {}", words::production(grammar, production, None), words::rule(grammar, next));
        hides |= !others.is_empty();
        if others.is_empty() { link } else { format!("{link}, as `{}` can be empty", words::row(grammar, &others)) }
    };
    let links = productions.iter().zip(rules.iter().cycle().skip(1)).map(link).collect_vec();
    Diagnostic::new(place, format!("{name} can derive itself and nothing else, so its texts have endless readings"))
        .note(words::block("the cycle is:", links))
        .help(if hides {
            "make what can be empty there take a token"
        } else {
            "remove one step of the cycle, or put a token in it"
        })
}

/// A list's loop that takes nothing. Where the item is a rule, the alternative that lets it be empty is shown too.
fn empty_item(lowered: &Lowered<'_>, repeat: Production) -> Diagnostic {
    let grammar = &lowered.grammar;
    let nullable = sets::nullable(grammar);
    let error = |item: &str| {
        let message = format!("this repeats {item} can be empty, so it could go round for ever");
        Diagnostic::new(lowered.origins[repeat].place, message)
    };
    let item = grammar.productions[repeat].symbols.last().and_then(|symbol| symbol.rule());
    let is_empty = |it: &&Production| grammar.productions[**it].symbols.iter().all(|&it| sets::vanishes(it, &nullable));
    let item = item.filter(|&item| grammar.rules[item].kind == RuleKind::Written);
    match item
        .and_then(|item| Some((words::rule(grammar, item), grammar.rules[item].productions.iter().find(is_empty)?)))
    {
        Some((name, &empty)) => error(&format!("{name}, which"))
            .help(format!("make {name} take a token, or put a separator between the items with `sep`"))
            .also(lowered.origins[empty].place, format!("{name} can be empty by this alternative")),
        None => error("an item that")
            .help("repeat only what takes a token: `a*` matches the same texts as `(a?)*` and `(a*)*`"),
    }
}
