//! The notes that only a top-down conflict has: the sets that overlap, and how the token got into FOLLOW.

use gramlet_analysis::conflict::{Cause, Overlap};
use gramlet_analysis::explain::spell_set;
use gramlet_analysis::grammar::{Grammar, Production, Terminal};

use super::words;

pub fn notes(grammar: &Grammar, cause: &Cause, overlap: &Overlap) -> Vec<String> {
    let token = words::token(grammar, cause.token);
    let follow = format!("FOLLOW({})", grammar.rules[overlap.rule].name);
    let set = |side: usize| -> String {
        let (first, nullable) = &overlap.first[side];
        let line = format!("FIRST of choice {} = {}", side + 1, spell_set(grammar, first, *nullable));
        if first.contains(cause.token.0) {
            return line;
        }
        format!("{line}, and then {follow} = {}", spell_set(grammar, &overlap.follow, false))
    };
    let mut notes = vec![words::block(format!("{token} can come first either way:"), [set(0), set(1)])];
    if !overlap.route.is_empty() {
        notes.push(words::block(format!("{token} is in {follow} because"), route(grammar, cause.token, overlap)));
    }
    notes
}

fn route(grammar: &Grammar, token: Terminal, overlap: &Overlap) -> Vec<String> {
    let mut lines = Vec::new();
    let mut inner = overlap.rule;
    let mut uses = overlap.route.iter().peekable();
    while let Some(&(user, position)) = uses.next() {
        let name = words::rule(grammar, inner);
        let spell = |user: Production, dot: Option<usize>| words::production(grammar, user, dot);
        lines.push(if uses.peek().is_some() || token == Terminal::END {
            format!("{name} can end {}, and", spell(user, None))
        } else {
            format!("{} can come after {name} in {}", words::token(grammar, token), spell(user, Some(position + 1)))
        });
        inner = grammar.productions[user].rule;
    }
    lines.extend((token == Terminal::END).then(|| format!("{} is an entry point", words::rule(grammar, inner))));
    lines
}
