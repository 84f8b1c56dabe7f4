//! What can be said of a conflict from its shape alone. Unlike a cure, none of it has been tried on the grammar.

use gramlet_analysis::conflict::{
    self, Cause, Choice, Evidence, Example, Fix, KeywordNames, Kind, Phrase, Removal, Tree,
};
use gramlet_analysis::grammar::{Grammar, Licence, ProductionInfo, Reach, RuleKind, Symbol};
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Algorithm, lr};

use super::readings::Texts;
use super::words;

/// Ends the advice that would not keep the language as it is.
const CHANGES: &str = "that changes which texts are valid";

/// Why a conflict arises where no ambiguity has been shown.
pub fn why(grammar: &Grammar, algorithm: Algorithm, cause: &Cause) -> Option<String> {
    let Evidence::Examples(examples) = &cause.evidence else { return None };
    let is_artefact = cause.fixes.iter().any(|fix| matches!(fix, Fix::Switch { .. }));
    let reason = match algorithm {
        Algorithm::Lr(lr::Method::Lr0) if is_artefact => "`lr0` ends an alternative without looking at the next token",
        Algorithm::Lr(lr::Method::Slr) if is_artefact => {
            "`slr` ends an alternative on any token that can follow its rule, wherever in the grammar that may be"
        }
        Algorithm::Lr(lr::Method::Lalr) if is_artefact => {
            "what comes before the • tells these apart, but `lalr` merges the two contexts"
        }
        _ => return lookahead(grammar, cause, examples),
    };
    Some(reason.to_owned())
}

fn lookahead(grammar: &Grammar, cause: &Cause, [one, other]: &[Example; 2]) -> Option<String> {
    let needed = 1 + one.after.iter().zip(&other.after).take_while(|(ours, theirs)| ours == theirs).count();
    let covers = |licence: &&Licence| {
        let cover = licence.cover(grammar);
        cause.choices.iter().filter_map(|choice| choice.production()).any(|production| cover[production])
    };
    let note = |limit: &str| format!("telling these texts apart needs {needed} tokens of lookahead, and {limit}");
    let note = match grammar.licences.iter().filter(covers).map(|licence| licence.reach).max() {
        Some(Reach::Tokens(tokens)) if tokens >= needed => {
            format!("`#[lookahead({tokens})]` tells these two texts apart, but could not be proved enough for all")
        }
        Some(Reach::Tokens(tokens)) => note(&format!("`#[lookahead({tokens})]` allows only {tokens}")),
        _ => note("the parser has one"),
    };
    (one.before == other.before && one.after != other.after && needed > 1).then_some(note)
}

/// A change to the rules themselves, unless a cure makes that needless.
pub fn what(texts: &Texts<'_>, cause: &Cause) -> Option<String> {
    let grammar = texts.grammar;
    let both = match cause.choices {
        [Choice::Reduce(one), Choice::Reduce(other)] | [Choice::Enter(one), Choice::Enter(other)] => {
            Some([&grammar.productions[one], &grammar.productions[other]])
        }
        _ => None,
    };
    let is_cured = cause.fixes.iter().any(|fix| !matches!(fix, Fix::Backtrack { .. } | Fix::Prefer { .. }));
    if let Some(names) = &cause.names
        && (!is_cured || matches!(cause.evidence, Evidence::Ambiguous(_)))
    {
        return Some(reserve(texts, cause, names));
    }
    if let Evidence::Ambiguous(readings) = &cause.evidence {
        let is_ranked = |fix: &Fix| matches!(fix, Fix::Declare { declarations, .. } if declarations.greedy.is_empty());

        return match both.filter(|_| cause.kind != Kind::FirstFollow) {
            _ if cause.fixes.iter().any(is_ranked) => None,
            Some(both) => {
                delimit(grammar, cause, readings).filter(|_| is_cured).or_else(|| Some(overlapping(texts, cause, both)))
            }
            None => delimit(grammar, cause, readings)
                .or_else(|| double_use(grammar, cause, readings))
                .or_else(|| (!is_cured).then(|| mark_end(grammar, cause))),
        };
    }
    match both {
        Some(both) if cause.kind == Kind::FirstFirst => factor(grammar, both)
            .or_else(|| (!is_cured).then(|| "write what both begin with once, and choose after it".to_owned())),
        Some([one, other]) if !is_cured && one.symbols == other.symbols && one.rule != other.rule => {
            let [one, other] = [one, other].map(|info| words::rule(grammar, info.rule));
            Some(format!("merge {one} and {other} into one rule, and tell them apart where it is used"))
        }
        _ => trailing(grammar, cause).or_else(|| (!is_cured).then(|| too_early(grammar, cause))),
    }
}

/// Lets the lexer choose between a keyword and a name, in place of the parser.
pub fn soften(texts: &Texts<'_>, cause: &Cause) -> Option<String> {
    let KeywordNames { rule, keywords } = cause.names.as_ref()?;
    let names = keywords.iter().map(|&keyword| texts.grammar.terminals[keyword].name.as_str()).collect_vec();
    let (these, each) = if names.len() == 1 { ("it", "it") } else { ("them", "each") };
    let lost = cause.removals.first().map(|removal| format!(", as in {}", texts.quoted(&removal.lost)));
    Some(format!(
        "add `contextual {};` and take {these} out of {}\n\
         {each} is then a name wherever the keyword cannot stand, but no longer where both can{}",
        names.join(" "),
        words::rule(texts.grammar, *rule),
        lost.unwrap_or_default(),
    ))
}

/// Makes keywords reserved again.
fn reserve(texts: &Texts<'_>, cause: &Cause, names: &KeywordNames) -> String {
    let keywords = words::list(names.keywords.iter().map(|&keyword| words::token(texts.grammar, keyword)));
    let help = format!("remove {keywords} from {}", words::rule(texts.grammar, names.rule));
    match cause.removals.first() {
        Some(removal) => format!("{help}\nthat rejects valid texts, such as {}", texts.quoted(&removal.lost)),
        None => format!("{help}\nthat can reject valid texts"),
    }
}

/// What it costs to take something out of the alternatives that clash.
fn losses(texts: &Texts<'_>, cause: &Cause) -> String {
    let line = |removal: &Removal| {
        let alternative = words::production(texts.grammar, removal.production, None);
        format!("\nwithout {alternative}, {} is no longer valid", texts.quoted(&removal.lost))
    };
    format!("\nthat can reject valid texts{}", cause.removals.iter().map(line).collect::<String>())
}

fn too_early(grammar: &Grammar, cause: &Cause) -> String {
    let name = words::rule(grammar, words::owner(grammar, cause.choices[0]));
    let join =
        format!("write {name} and what follows it as one rule, so that nothing ends before the token that decides");
    format!("{join};\nor {}", mark_end(grammar, cause))
}

fn mark_end(grammar: &Grammar, cause: &Cause) -> String {
    let name = words::rule(grammar, words::owner(grammar, cause.choices[0]));
    format!("change the language, so that a token of its own shows where {name} ends")
}

/// Two alternatives match one text, and no declaration chooses between those.
fn overlapping(texts: &Texts<'_>, cause: &Cause, [one, other]: [&ProductionInfo; 2]) -> String {
    let advice = if one.number == other.number {
        "make its `?`, `*` and choices match each text in one way, as `(a a?)?` does and `a? a?` does not"
    } else if one.rule != other.rule {
        return in_two_rules(texts.grammar, [one, other]) + &losses(texts, cause);
    } else if one.symbols.is_empty() && other.symbols.is_empty() {
        "let only one of the two match the empty text"
    } else if one.symbols == other.symbols {
        "remove one of the two, or the part of one that the other covers"
    } else if [one, other].iter().any(|info| matches!(info.symbols[..], [_, .., Symbol::Rule(_)])) {
        let advice = "give the operands of one a narrower rule, so that no text matches both";
        return format!("{advice}; precedence cannot choose here\nthat can reject valid texts");
    } else {
        return format!("change one of the two so that no text matches both{}", losses(texts, cause));
    };
    advice.to_owned()
}

fn in_two_rules(grammar: &Grammar, both: [&ProductionInfo; 2]) -> String {
    let [one, other] = both.map(|info| words::rule(grammar, info.rule));
    if both.iter().all(|info| info.symbols == both[0].symbols && grammar.rules[info.rule].kind == RuleKind::Written) {
        let items = words::row(grammar, &both[0].symbols);
        format!("remove `{items}` from {one} or from {other}, or merge the two rules and tell them apart after parsing")
    } else {
        format!("change {one} or {other} so that only one of them can match here")
    }
}

/// Takes the ambiguity out of the language, where a list's items run into one another or a construct has no end.
fn delimit(grammar: &Grammar, cause: &Cause, readings: &[Tree; 2]) -> Option<String> {
    let [ends, goes_on] = [readings[0].phrases(), readings[1].phrases()];
    let root = &grammar.rules[grammar.productions[ends.last()?.production].rule];
    let is_open = |phrase: &&Phrase| {
        let info = &grammar.productions[phrase.production];
        let has_opener = matches!(info.symbols[..], [Symbol::Terminal(_), .., Symbol::Rule(_)]);
        has_opener && grammar.rules[info.rule].kind == RuleKind::Written && !goes_on.contains(phrase)
    };
    if root.kind == RuleKind::List && !root.name.starts_with("sep1<") {
        return Some(format!(
            "put a token between the items of `{}`, or after each, to show where one ends\n{CHANGES}",
            root.name
        ));
    }
    let open = ends.iter().find(is_open).filter(|_| cause.kind != Kind::ReduceReduce)?;
    Some(format!(
        "close {} with a token of its own, such as `\"end\"`\n{CHANGES}",
        words::production(grammar, open.production, None)
    ))
}

/// A token that the two readings take for different things, as when a keyword is also allowed as a name.
fn double_use(grammar: &Grammar, cause: &Cause, readings: &[Tree; 2]) -> Option<String> {
    let at = conflict::parting(readings)?.tokens.end;
    let holder = |tree: &Tree| Some(tree.phrases().into_iter().find(|it| it.tokens.contains(&at))?.production);
    let holders = [holder(&readings[0])?, holder(&readings[1])?];
    let [one, other] = holders.map(|it| &grammar.productions[it]);
    let [first, second] = holders.map(|it| words::production(grammar, it, None));
    let is_name = |info: &ProductionInfo| info.symbols.len() == 1 && grammar.rules[info.rule].kind == RuleKind::Written;
    (one.rule != other.rule && is_name(one) != is_name(other)).then(|| {
        format!(
            "keep {} for one use: reading 1 has it in {first}, and reading 2 in {second}\n{CHANGES}",
            words::token(grammar, cause.token)
        )
    })
}

fn factor(grammar: &Grammar, [one, other]: [&ProductionInfo; 2]) -> Option<String> {
    let shared = one.symbols.iter().zip(&other.symbols).take_while(|(ours, theirs)| ours == theirs).count();
    let row = |symbols: &[Symbol]| words::row(grammar, symbols);
    let ends = match (&one.symbols[shared..], &other.symbols[shared..]) {
        ([], [only]) | ([only], []) => format!("{}?", grammar.name(*only)),
        ([], longer) | (longer, []) => format!("({})?", row(longer)),
        (ours, theirs) => format!("({} | {})", row(ours), row(theirs)),
    };
    (shared > 0 && one.rule == other.rule)
        .then(|| format!("factor out what the two begin with: `{} {ends}`", row(&one.symbols[..shared])))
}

/// A separator that may also stand after the last item.
fn trailing(grammar: &Grammar, cause: &Cause) -> Option<String> {
    let [Choice::Leave(list), _] = cause.choices else { return None };
    let arguments = grammar.rules[list].name.strip_prefix("sep1")?;
    Some(format!("if the separator may also end the list, write `sep_trailing{arguments}`"))
}
