//! Reads grammars as textbooks write them, and holds the classic ones.

use gramlet_analysis::grammar::Grammar;

use crate::draft::Draft;

/// Reads `left + -; right NEG; greedy e; E: E + E | - E %prec NEG | ε`. Words are separated by spaces, and the first
/// rule is the entry unless a `start` line lists others.
pub fn read(notation: &str) -> Grammar {
    let mut draft = Draft::default();
    for statement in notation.split(';').map(str::trim).filter(|statement| !statement.is_empty()) {
        match statement.split_once(':').filter(|(rule, _)| !rule.contains(' ')) {
            Some((rule, sides)) => sides.split('|').for_each(|side| draft.add(rule, side)),
            None => draft.declare(statement),
        }
    }
    draft.finish()
}

/// The classic grammars, by name.
pub const CLASSICS: [(&str, &str); 14] = [
    ("simple", "S: a A S | b; A: a | b S A"),
    ("tails", "E: T E2; E2: + T E2 | ε; T: F T2; T2: * F T2 | ε; F: ( E ) | id"),
    ("nullable", "S: c A a; A: c B | B; B: b c B | ε"),
    ("prefix", "E: + E E | * E E | a | b"),
    ("layers", "E: E + T | T; T: T * F | F; F: ( E ) | id"),
    ("handles", "S: a A B e; A: A b c | b; B: d"),
    ("assign", "S: L = R | R; L: * R | id; R: L"),
    ("empties", "S: A a A b | B b B a; A: ε; B: ε"),
    ("crossed", "S: a A d | b B d | a B e | b A e; A: c; B: c"),
    ("indirect", "S: A a | b; A: A c | S d | e"),
    ("prefixes", "S: a b S | a c S | a d"),
    ("retry", "S: c A d; A: a b | a"),
    ("far", "S: A x y | B x z; A: a; B: a"),
    ("dangling", "S: i E t S R | a; R: e S | ε; E: b"),
];

/// One of the [`CLASSICS`].
pub fn classic(name: &str) -> Grammar {
    read(CLASSICS.iter().find(|classic| classic.0 == name).expect("a classic grammar").1)
}
