//! What can be said of a conflict from its shape alone. Unlike a cure, none of it has been tried on the grammar.

use gramlet_analysis::conflict::{Cause, Choice, Evidence, Example, Fix, Kind};
use gramlet_analysis::grammar::{Grammar, ProductionInfo, RuleKind, Symbol};
use gramlet_analysis::{Algorithm, lr};

use super::words;

/// Why a conflict arises where no ambiguity has been shown.
pub fn why(algorithm: Algorithm, cause: &Cause) -> Option<String> {
    let Evidence::Examples(examples) = &cause.evidence else { return None };
    let is_artefact: bool = cause.fixes.iter().any(|fix| matches!(fix, Fix::Switch { .. }));
    let reason: &str = match algorithm {
        Algorithm::Lr(lr::Method::Lr0) if is_artefact => "`lr0` ends an alternative without looking at the next token",
        Algorithm::Lr(lr::Method::Slr) if is_artefact => {
            "`slr` ends an alternative on any token that can follow its rule, wherever in the grammar that may be"
        }
        Algorithm::Lr(lr::Method::Lalr) if is_artefact => {
            "what comes before the • tells these apart, but `lalr` merges the two contexts"
        }
        _ => return lookahead(examples),
    };
    Some(reason.to_owned())
}

fn lookahead([one, other]: &[Example; 2]) -> Option<String> {
    let alike: usize = one.after.iter().zip(&other.after).take_while(|(ours, theirs)| ours == theirs).count();
    (one.before == other.before && one.after != other.after && alike > 0)
        .then(|| format!("telling these texts apart needs {} tokens of lookahead, and the parser has one", alike + 1))
}

/// A change to the rules themselves, unless a cure makes that needless.
pub fn what(grammar: &Grammar, cause: &Cause) -> Option<String> {
    let both: Option<[&ProductionInfo; 2]> = match cause.choices {
        [Choice::Reduce(one), Choice::Reduce(other)] | [Choice::Enter(one), Choice::Enter(other)] => {
            Some([&grammar.productions[one], &grammar.productions[other]])
        }
        _ => None,
    };
    let is_cured: bool = cause.fixes.iter().any(|fix| !matches!(fix, Fix::Backtrack));
    match (both, matches!(cause.evidence, Evidence::Ambiguous(_))) {
        (Some(both), true) if cause.kind != Kind::FirstFollow => Some(overlapping(grammar, both)),
        (_, true) if is_cured => runs_on(grammar, cause),
        (_, true) => {
            Some("mark the end of the first with a token of its own, such as a bracket or a separator".to_owned())
        }
        (Some(both), false) if cause.kind == Kind::FirstFirst => factor(grammar, both)
            .or_else(|| (!is_cured).then(|| "write what both begin with once, and choose after it".to_owned())),
        (Some([one, other]), false) if !is_cured && one.symbols == other.symbols => Some(merge(grammar, [one, other])),
        _ => trailing(grammar, cause).or_else(|| (!is_cured).then(|| too_early(grammar, cause))),
    }
}

fn too_early(grammar: &Grammar, cause: &Cause) -> String {
    let name: String = words::rule(grammar, words::owner(grammar, cause.choices[0]));
    let join: String =
        format!("write {name} and what follows it as one rule, so that nothing ends before the token that decides");
    format!("{join};\nor change the language, so that a token of its own shows where {name} ends")
}

/// Two alternatives match one text, and no declaration chooses between those.
fn overlapping(grammar: &Grammar, [one, other]: [&ProductionInfo; 2]) -> String {
    let advice: &str = if one.number == other.number {
        "make the `?`, `*` and choices of this alternative match each text in one way, as `(a a?)?` does and `a? a?` does not"
    } else if one.rule != other.rule {
        return merge(grammar, [one, other]);
    } else if one.symbols == other.symbols {
        "remove one of the two, or the part of one that the other covers"
    } else {
        "change one of the two so that no text matches both"
    };
    advice.to_owned()
}

fn merge(grammar: &Grammar, both: [&ProductionInfo; 2]) -> String {
    let [one, other]: [String; 2] = both.map(|info| words::rule(grammar, info.rule));
    if both.iter().all(|info| info.symbols == both[0].symbols && grammar.rules[info.rule].kind == RuleKind::Written) {
        let items: String = words::row(grammar, &both[0].symbols);
        format!("remove `{items}` from {one} or from {other}, or merge the two rules and tell them apart after parsing")
    } else {
        format!("change {one} or {other} so that only one of them can match here")
    }
}

/// `greedy` settles a list whose items run into one another, but a forgotten separator is the likelier cause.
fn runs_on(grammar: &Grammar, cause: &Cause) -> Option<String> {
    let Evidence::Ambiguous([tree, _]) = &cause.evidence else { return None };
    let is_greedy = |fix: &Fix| matches!(fix, Fix::Declare { declarations, .. } if !declarations.greedy.is_empty());
    let root = &grammar.rules[grammar.productions[tree.phrases().last()?.production].rule];
    (root.kind == RuleKind::List && cause.fixes.iter().any(is_greedy))
        .then(|| format!("put a token between the items of `{}`, or after each, to show where one ends", root.name))
}

fn factor(grammar: &Grammar, [one, other]: [&ProductionInfo; 2]) -> Option<String> {
    let shared: usize = one.symbols.iter().zip(&other.symbols).take_while(|(ours, theirs)| ours == theirs).count();
    let row = |symbols: &[Symbol]| words::row(grammar, symbols);
    let ends: String = match (&one.symbols[shared..], &other.symbols[shared..]) {
        ([], [only]) | ([only], []) => format!("{}?", grammar.name(*only)),
        ([], longer) | (longer, []) => format!("({})?", row(longer)),
        (ours, theirs) => format!("({} | {})", row(ours), row(theirs)),
    };
    (shared > 0).then(|| format!("factor out what the two begin with: `{} {ends}`", row(&one.symbols[..shared])))
}

/// A separator that may also stand after the last item.
fn trailing(grammar: &Grammar, cause: &Cause) -> Option<String> {
    let [Choice::Leave(list), _] = cause.choices else { return None };
    let arguments: &str = grammar.rules[list].name.strip_prefix("sep1")?;
    Some(format!("if the separator may also end the list, write `sep_trailing{arguments}`"))
}
