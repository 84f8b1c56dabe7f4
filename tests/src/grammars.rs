//! Random grammars. In each, every rule is reachable and derives some text, and none derives itself.

use gramlet_analysis::grammar::{Grammar, Licence, Reach};
use gramlet_analysis::soundness;

use crate::draft::Draft;
use crate::random::Random;

const RULES: [&str; 6] = ["S", "A", "B", "C", "D", "E"];
const TERMINALS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const ASSOCIATIVITIES: [&str; 5] = ["left", "left", "right", "right", "nonassoc"];

/// A small grammar with no declarations. Many have conflicts, and every class of grammars is well represented.
pub fn plain(random: &mut Random) -> Grammar {
    plain_draft(random).finish()
}

/// A grammar like [`plain`]'s, with precedence on most tokens and some productions, and now and then `greedy`.
pub fn with_precedences(random: &mut Random) -> Grammar {
    let mut draft = precedence_draft(random);
    if random.chance(20) {
        draft.declare(&format!("greedy {}", random.pick(&TERMINALS)));
    }
    draft.finish()
}

/// What [`with_precedences`] is made from, before it adds `greedy`.
pub fn precedence_draft(random: &mut Random) -> Draft {
    let mut draft = plain_draft(random);
    let mut names: Vec<&str> = TERMINALS.iter().copied().filter(|_| random.chance(85)).chain(["P", "Q"]).collect();
    declare_levels(&mut draft, &mut names, random);
    for line in &mut draft.productions {
        if random.chance(if line.symbols.iter().any(|name| TERMINALS.contains(&name.as_str())) { 15 } else { 70 }) {
            line.precedence = Some((*random.pick(&names)).to_owned());
        }
    }
    draft
}

/// One rule of infix, prefix and postfix operators at any levels, whose conflicts precedence settles in full.
pub fn operators(random: &mut Random) -> Grammar {
    let mut draft = Draft::default();
    let mut names = ["+", "-", "*", "/", "^", "!"][..random.within(1..=6)].to_vec();
    let mut sides = vec!["n".to_owned(), "( E )".to_owned()];
    for operator in names.clone() {
        let prefix = random.chance(35);
        let rest = random.below(4);
        if prefix {
            sides.push(format!("{operator} E {}", random.pick(&["", "%prec P", "%prec Q"])));
        }
        match rest {
            0 if prefix => {}
            1 => sides.push(format!("E {operator}")),
            _ => sides.push(format!("E {operator} E {}", if random.chance(10) { "%prec P" } else { "" })),
        }
    }
    random.shuffle(&mut sides);
    sides.iter().for_each(|side| draft.add("E", side));
    names.extend(["P", "Q"]);
    declare_levels(&mut draft, &mut names, random);
    draft.finish()
}

/// Expressions with operators of several parts, operators that share a beginning, and operands of a second rule.
pub fn mixfix(random: &mut Random) -> Grammar {
    const SHAPES: [&str; 14] = [
        "E + E",
        "E * E",
        "E + n",
        "- E",
        "- E + E",
        "E !",
        "E ! E",
        "E ? E : E",
        "E ? E",
        "E ( E )",
        "E E %prec P",
        "- T",
        "T * E",
        "E : T",
    ];
    let mut draft = Draft::default();
    draft.add("S", random.pick::<&str>(&["E", "E", "E !", "S ; E", "T : E"]));
    draft.add("S", "; n");
    draft.add("E", random.pick::<&str>(&["n", "T"]));
    draft.add("T", random.pick::<&str>(&["t", "( S )"]));
    for _ in 0..random.within(2..=4) {
        draft.add(if random.chance(85) { "E" } else { "T" }, random.pick::<&str>(&SHAPES));
    }
    declare_levels(&mut draft, &mut ["+", "*", "-", "!", "?", ":", "(", "n", "t", "P"], random);
    draft.finish()
}

/// A grammar like [`plain`]'s, in which `error` stands wherever one of the tokens would.
pub fn catching(random: &mut Random) -> Grammar {
    let mut draft = plain_draft(random);
    let words = draft.productions.iter_mut().flat_map(|line| &mut line.symbols);
    words.filter(|word| *word == TERMINALS[0]).for_each(|word| *word = "error".to_owned());
    draft.finish()
}

/// What [`plain`] is made from.
pub fn plain_draft(random: &mut Random) -> Draft {
    loop {
        let draft = any_draft(random);
        let grammar = draft.finish();
        if soundness::check(&grammar).is_empty() && !grammar.reachable().contains(&false) {
            return draft;
        }
    }
}

/// A grammar that may have any fault.
fn any_draft(random: &mut Random) -> Draft {
    let rules = &RULES[..random.within(1..=6)];
    let terminals = &TERMINALS[..random.within(2..=6)];
    // Few grammars are LL(1) or LR(0) unless most alternatives start with a token.
    let leading_tokens = *random.pick(&[40, 60, 90]);
    let mut draft = Draft::default();
    for rule in rules {
        for _ in 0..random.within(1..=3) {
            let length = *random.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4]);
            let mut symbol = |position: usize| -> &str {
                let token = random.chance(if position == 0 { leading_tokens } else { 50 });
                random.pick::<&str>(if token { terminals } else { rules })
            };
            draft.add(rule, &(0..length).map(&mut symbol).collect::<Vec<&str>>().join(" "));
        }
    }
    draft
}

/// Deals the names out to levels.
fn declare_levels(draft: &mut Draft, names: &mut [&str], random: &mut Random) {
    random.shuffle(names);
    let mut rest: &[&str] = names;
    while !rest.is_empty() {
        let (level, later) = rest.split_at(random.within(1..=rest.len().min(3)));
        draft.declare(&format!("{} {}", random.pick(&ASSOCIATIVITIES), level.join(" ")));
        rest = later;
    }
}

/// The same grammar, with `#[lookahead]` on every alternative.
pub fn looking_ahead(mut grammar: Grammar, reach: Reach) -> Grammar {
    grammar.licences.push(Licence { alternatives: 0..usize::MAX, reach, is_preference: false });
    grammar
}
