//! Rows of terminals to feed to a grammar's parsers: sentences, and near misses.

use gramlet_analysis::grammar::{Grammar, Rule, Symbol, Terminal};

use crate::random::Random;

/// The terminals that a text can hold.
pub fn alphabet(grammar: &Grammar) -> Vec<Terminal> {
    (Terminal::RESERVED..grammar.terminals.len()).map(Terminal).filter(|&terminal| grammar.uses(terminal)).collect()
}

/// A terminal's text: its name without the quotes.
pub fn literal(grammar: &Grammar, terminal: Terminal) -> &str {
    grammar.terminals[terminal].name.trim_matches('"')
}

/// The terminals' texts, with a space between them.
pub fn spell(grammar: &Grammar, text: &[Terminal]) -> String {
    text.iter().map(|&terminal| literal(grammar, terminal)).collect::<Vec<&str>>().join(" ")
}

/// The reverse of [`spell`].
pub fn read(grammar: &Grammar, text: &str) -> Vec<Terminal> {
    let find = |word: &str| (0..grammar.terminals.len()).map(Terminal).find(|&it| literal(grammar, it) == word);
    text.split_whitespace().map(|word| find(word).unwrap_or_else(|| panic!("`{word}` is no terminal"))).collect()
}

/// A random derivation from the first entry, which takes `choices` free steps and then ends as soon as it can.
pub fn sentence(grammar: &Grammar, random: &mut Random, mut choices: usize) -> Vec<Terminal> {
    let exits = exits(grammar);
    let mut pending = vec![Symbol::Rule(grammar.entries[0])];
    let mut text = Vec::new();
    while let Some(symbol) = pending.pop() {
        match symbol {
            Symbol::Terminal(terminal) => text.push(terminal),
            Symbol::Rule(rule) if choices == 0 => pending.extend(exits[rule].expect("a sound grammar").iter().rev()),
            Symbol::Rule(rule) => {
                choices -= 1;
                pending
                    .extend(grammar.productions[*random.pick(&grammar.rules[rule].productions)].symbols.iter().rev());
            }
        }
    }
    text
}

/// Sentences, about half of them with a few tokens inserted, deleted or replaced, or with their end cut off.
pub fn samples(grammar: &Grammar, random: &mut Random, count: usize) -> Vec<Vec<Terminal>> {
    let alphabet = alphabet(grammar);
    let sample = |_| {
        let choices = random.within(1..=12);
        let mut text = sentence(grammar, random, choices);
        text.retain(|&terminal| terminal != Terminal::ERROR);
        while !alphabet.is_empty() && random.chance(50) {
            mutate(&mut text, &alphabet, random);
        }
        text
    };
    (0..count).map(sample).collect()
}

/// Inserts, deletes or replaces one item, or cuts off the end.
pub fn mutate<T: Clone>(text: &mut Vec<T>, alphabet: &[T], random: &mut Random) {
    let place = random.within(0..=text.len());
    match random.below(7) {
        0 => text.truncate(place),
        1 | 2 if place < text.len() => _ = text.remove(place),
        3 | 4 if place < text.len() => text[place] = random.pick(alphabet).clone(),
        _ => text.insert(place, random.pick(alphabet).clone()),
    }
}

/// For each rule, a right-hand side that leads to text without coming back to the rule.
fn exits(grammar: &Grammar) -> Vec<Option<&[Symbol]>> {
    let mut exits = vec![None; grammar.rules.len()];
    loop {
        let known = exits.clone();
        let ends = |side: &&[Symbol]| side.iter().filter_map(|symbol| symbol.rule()).all(|rule| known[rule].is_some());
        for (rule, exit) in exits.iter_mut().enumerate().filter(|(_, exit)| exit.is_none()) {
            *exit = grammar.sides(Rule(rule)).filter(ends).min_by_key(|side| side.len());
        }
        if exits == known {
            return exits;
        }
    }
}
