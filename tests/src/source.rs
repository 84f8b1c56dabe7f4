//! Writes a grammar as the input of `grammar!`.

use std::collections::BTreeMap;

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Licence, ProductionInfo, Reach, Rule, Symbol, Terminal, last_terminal};
use gramlet_analysis::precedence::Precedence;

/// A whole call of the macro, which declares the recogniser `name`. It skips spaces, and has no actions.
pub fn print(grammar: &Grammar, name: &str, algorithm: Algorithm) -> String {
    let header = format!("#[algorithm({})]\n    #[allow(unused)]\n    pub grammar {name};", algorithm.name());
    let lines: String = declarations(grammar).lines().map(|line| format!("    {line}\n")).collect();
    format!("gramlet::grammar! {{\n    {header}\n{lines}}}\n")
}

/// All that follows the header. The entries come first, and then the other rules in their order.
pub fn declarations(grammar: &Grammar) -> String {
    let mut text = String::from("skip r\"[ \\n]+\";\n");
    let mut levels = BTreeMap::new();
    for (index, info) in grammar.terminals.iter().enumerate() {
        if let Some(Precedence { level, associativity, .. }) = info.precedence {
            levels.entry(level).or_insert((associativity, Vec::new())).1.push(level_name(grammar, Terminal(index)));
        }
        if info.greedy && grammar.uses(Terminal(index)) {
            text += &format!("greedy {};\n", info.name);
        }
    }
    for (associativity, names) in levels.values() {
        text += &format!("{} {};\n", associativity.keyword(), names.join(" "));
    }
    let others = (0..grammar.rules.len()).map(Rule).filter(|rule| !grammar.entries.contains(rule));
    for rule in grammar.entries.iter().copied().chain(others) {
        let visibility = if grammar.entries.contains(&rule) { "pub " } else { "" };
        text += &format!("{visibility}rule {} {{\n", grammar.name(Symbol::Rule(rule)));
        for &production in &grammar.rules[rule].productions {
            let production = &grammar.productions[production];
            text += &format!("    {}{},\n", licences(grammar, production), alternative(grammar, production));
        }
        text += "}\n";
    }
    text
}

fn licences(grammar: &Grammar, production: &ProductionInfo) -> String {
    let attribute = |licence: &Licence| match licence.reach {
        Reach::Tokens(tokens) => format!("#[lookahead({tokens})] "),
        Reach::Unbounded if licence.is_preference => "#[prefer] ".to_owned(),
        Reach::Unbounded => "#[lookahead] ".to_owned(),
    };
    grammar.licences.iter().filter(|it| it.alternatives.contains(&production.number)).map(attribute).collect()
}

fn alternative(grammar: &Grammar, production: &ProductionInfo) -> String {
    let items = if production.symbols.is_empty() { "()".into() } else { grammar.spell(&production.symbols) };
    let implied = last_terminal(&production.symbols).and_then(|last| grammar.terminals[last].precedence);
    match production.precedence {
        Some(given) if Some(given) != implied => {
            format!("#[prec({})] {items}", level_name(grammar, Terminal(given.source)))
        }
        _ => items,
    }
}

/// A terminal that no production holds only names a level, so it must not become a token.
fn level_name(grammar: &Grammar, terminal: Terminal) -> String {
    if grammar.uses(terminal) { grammar.terminals[terminal].name.clone() } else { format!("LEVEL_{}", terminal.0) }
}
