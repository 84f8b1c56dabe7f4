//! The errors for a grammar from which an algorithm can build no table at all.

use std::collections::HashSet;

use gramlet_analysis::conflict::{self, CAUSES};
use gramlet_analysis::grammar::{Grammar, Production, Rule, RuleKind, Symbol};
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Algorithm, Cycle, Refusal, limits, lr};

use super::regenerate::regenerate;
use super::words;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;

pub fn refusal(lowered: &Lowered<'_>, refusal: &Refusal) -> Vec<Diagnostic> {
    let regenerate = |algorithm: Algorithm, inlined: &[Rule]| regenerate(lowered, algorithm, inlined);
    let switch = || conflict::accepting(&regenerate, lowered.algorithm).map(words::switch);
    let algorithm = lowered.algorithm.name();
    let mut errors = match refusal {
        Refusal::TooManyStates => {
            let message = format!("under `{algorithm}`, this grammar needs more than {} states", limits::STATES);
            let help = match lowered.algorithm {
                Algorithm::Lr(lr::Method::Canonical) if conflict::accepts(&regenerate, Algorithm::LR1) => {
                    format!("{}, and parses exactly as `canonical` would", words::switch(Algorithm::LR1))
                }
                Algorithm::Lr(lr::Method::Canonical) => {
                    "`lr1` parses exactly as `canonical` does, with far fewer".to_owned()
                }
                _ => "inline fewer rules, and move long rows of optional items into rules of their own".to_owned(),
            };
            vec![Diagnostic::new(words::header(lowered), message).help(help)]
        }
        Refusal::TooLarge(rule) => {
            let name = words::rule(&lowered.grammar, *rule);
            let limit = limits::REWRITTEN_STEPS;
            let message = format!("under `{algorithm}`, {name} takes the rewritten grammar past {limit} items");
            let help = switch().unwrap_or_else(|| "use `#[algorithm(lr1)]`, which rewrites nothing".to_owned());
            let note = "a left-recursive rule is copied for each rule in its cycle, and for each level of precedence";
            vec![Diagnostic::new(lowered.rules[*rule].place, message).note(note).help(help)]
        }
        Refusal::LeftRecursion(cycles) => {
            let switch = switch();
            cycles.iter().map(|cycle| left_recursion(lowered, cycle, switch.clone())).collect_vec()
        }
        Refusal::Hidden(pairs) => {
            let mut seen = HashSet::new();
            let distinct = pairs.iter().filter(|(_, later)| seen.insert(lowered.grammar.productions[*later].number));
            distinct.map(|&(earlier, later)| hidden(lowered, earlier, later)).collect_vec()
        }
    };
    if errors.len() > CAUSES {
        let more = words::counted(errors.drain(CAUSES..).count(), "more error");
        errors.push(Diagnostic::new(words::header(lowered), format!("this grammar has {more} of that kind")));
    }
    errors
}

fn left_recursion(lowered: &Lowered<'_>, cycle: &Cycle, switch: Option<String>) -> Diagnostic {
    let grammar = &lowered.grammar;
    let rules = cycle.productions.iter().map(|&it| grammar.productions[it].rule).collect_vec();
    let link = |(&production, &next): (&Production, &Rule)| {
        let symbols: &[Symbol] = &grammar.productions[production].symbols;
        let link =
            format!("{} begins with {}", words::production(grammar, production, None), words::rule(grammar, next));
        match symbols.iter().position(|&symbol| symbol == Symbol::Rule(next)) {
            Some(at @ 1..) => format!("{link} when `{}` is empty", words::row(grammar, &symbols[..at])),
            _ => link,
        }
    };
    let links = cycle.productions.iter().zip(rules.iter().cycle().skip(1)).map(link);
    let name = words::rule(grammar, rules[0]);
    let algorithm = lowered.algorithm.name();
    let message = format!("{name} can begin with itself, so `{algorithm}` would never reach a token (left recursion)");
    let mut error = Diagnostic::new(lowered.origins[cycle.productions[0]].place, message)
        .note(words::block("the cycle is:", links));
    if cycle.hidden {
        error.notes.push(
            "no top-down algorithm removes left recursion that hides behind an item which can be empty".to_owned(),
        );
        error.helps.extend(switch);
        error.helps.push(
            "write the alternative twice: without that item, and with a form of it that is never empty".to_owned(),
        );
    } else {
        let rewrite = "`#[algorithm(ll1, rewrite)]` removes left recursion, and will show what else conflicts";
        error.helps.push(switch.unwrap_or_else(|| rewrite.to_owned()));
        error.helps.extend(as_repetition(grammar, rules[0]).filter(|_| rules.len() == 1));
    }
    Diagnostic { helps: words::either(error.helps), ..error }
}

/// `a → a x | y` is `y x*`. With `a` at both ends of an alternative, that would only trade one conflict for another.
fn as_repetition(grammar: &Grammar, rule: Rule) -> Option<String> {
    let own = Symbol::Rule(rule);
    let (loops, bases): (Vec<&[Symbol]>, Vec<&[Symbol]>) = grammar.sides(rule).partition(|it| it.first() == Some(&own));
    let group = |rows: &[&[Symbol]]| match rows {
        [[only]] => grammar.name(*only).to_owned(),
        _ => format!("({})", rows.iter().map(|row| words::row(grammar, row)).collect_vec().join(" | ")),
    };
    let start = if let [[]] = bases[..] { String::new() } else { group(&bases) + " " };
    let step = group(&loops.iter().map(|side| &side[1..]).collect_vec());
    // A repetition of `x+` would be ambiguous, and `x*` says the same.
    let help = format!("write the rule as a repetition: `{start}{}*`", step.trim_end_matches('+'));
    (!loops.iter().any(|side| side.last() == Some(&own))).then_some(help)
}

fn hidden(lowered: &Lowered<'_>, earlier: Production, later: Production) -> Diagnostic {
    let grammar = &lowered.grammar;
    let [short, long] = [earlier, later].map(|it| &grammar.productions[it]);
    let [first, second] = [short, long].map(|info| words::row(grammar, &info.symbols));
    let is_written = grammar.rules[long.rule].kind == RuleKind::Written;
    let thing = if is_written && short.number != long.number { "alternative" } else { "branch" };
    let error = Diagnostic::new(lowered.origins[later].place, format!("the {thing} `{first}` hides `{second}`"))
        .note(format!(
            "`backtrack` takes the first {thing} that matches, and `{first}` matches wherever `{second}` would"
        ))
        .help(if first == second {
            "remove one of the two".to_owned()
        } else {
            format!("put `{second}` before `{first}`")
        });
    if thing == "branch" {
        error
    } else {
        error.also(lowered.origins[earlier].place, "the alternative that hides it is here")
    }
}
