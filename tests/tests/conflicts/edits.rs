//! Makes the changes that a fix asks for, as a user would, with none of the code that proposed it.

use std::collections::BTreeMap;

use gramlet_analysis::conflict::{Declarations, Name, Position};
use gramlet_analysis::grammar::{
    Grammar, Licence, Production, ProductionInfo, Reach, Rule, Symbol, Terminal, last_terminal,
};
use gramlet_analysis::precedence::{Associativity, Precedence};

/// Multiplies out the uses of some rules. The results keep the number of the production that they come from.
pub fn inline(grammar: &Grammar, rules: &[Rule]) -> Grammar {
    let mut result = Grammar { productions: Vec::new(), ..grammar.clone() };
    result.rules.iter_mut().for_each(|rule| rule.productions.clear());
    let mut pending: Vec<_> = grammar.productions.iter().rev().cloned().collect();
    while let Some(info) = pending.pop() {
        let inlined = |(at, symbol): (usize, &Symbol)| symbol.rule().filter(|it| rules.contains(it)).map(|it| (at, it));
        let Some((at, rule)) = info.symbols.iter().enumerate().find_map(inlined) else {
            result.rules[info.rule].productions.push(Production(result.productions.len()));
            result.productions.push(info);
            continue;
        };
        for side in grammar.sides(rule) {
            let symbols = [&info.symbols[..at], side, &info.symbols[at + 1..]].concat();
            let precedence = mark(grammar, &info).or_else(|| implied(grammar, &symbols));
            pending.push(ProductionInfo { symbols, precedence, ..info.clone() });
        }
    }
    result
}

/// Inserts lines into the grammar's list of precedence lines, and numbers them all afresh.
pub fn declare(grammar: &Grammar, declarations: &Declarations) -> Grammar {
    // Each line has its old level, if it had one.
    let mut lines = Vec::new();
    let old: BTreeMap<usize, Associativity> =
        grammar.terminals.iter().filter_map(|info| info.precedence).map(|it| (it.level, it.associativity)).collect();
    let at = |position| declarations.lines.iter().filter(move |line| line.position == position);
    lines.extend(at(Position::First).map(|line| (None, line.associativity, line.names.clone())));
    for (level, associativity) in old {
        let joining = at(Position::Within(level)).flat_map(|line| line.names.clone());
        lines.push((Some(level), associativity, joining.collect()));
        lines.extend(at(Position::After(level)).map(|line| (None, line.associativity, line.names.clone())));
    }
    let precedence = |level: usize| Precedence { level, associativity: lines[level].1, source: 0 };
    let moved = |old: Precedence| precedence(lines.iter().position(|line| line.0 == Some(old.level)).unwrap());
    let named = |name: Name| lines.iter().position(|line| line.2.contains(&name)).map(precedence);

    let mut result = grammar.clone();
    for (index, info) in result.terminals.iter_mut().enumerate() {
        let added = named(Name::Token(Terminal(index)));
        assert!(added.is_none() || info.precedence.is_none(), "{} is on two lines", info.name);
        info.precedence = added.or(info.precedence.map(moved));
        info.greedy |= declarations.greedy.contains(&Terminal(index));
    }
    let terminals = result.terminals.clone();
    let level_of = |name: Name| if let Name::Token(token) = name { terminals[token].precedence } else { named(name) };
    for (index, info) in grammar.productions.iter().enumerate() {
        let added = declarations.marks.iter().find(|mark| mark.alternative == info.number);
        let marked = added.map(|mark| level_of(mark.name).unwrap()).or(mark(grammar, info).map(moved));
        result.productions[index].precedence = marked.or_else(|| implied(&result, &info.symbols));
    }
    result
}

/// Puts `#[lookahead]` on each alternative of some rules.
pub fn look_ahead(grammar: &Grammar, rules: &[Rule], reach: Reach) -> Grammar {
    let mut result = grammar.clone();
    for info in grammar.productions.iter().filter(|info| rules.contains(&info.rule)) {
        result.licences.push(Licence { alternatives: info.number..info.number + 1, reach, is_preference: false });
    }
    result
}

/// Puts `#[prefer]` on an alternative.
pub fn prefer(grammar: &Grammar, number: usize) -> Grammar {
    let mut result = grammar.clone();
    result.licences.push(Licence { alternatives: number..number + 1, reach: Reach::Unbounded, is_preference: true });
    result
}

fn implied(grammar: &Grammar, symbols: &[Symbol]) -> Option<Precedence> {
    grammar.terminals[last_terminal(symbols)?].precedence
}

/// The precedence that a production has from `#[prec]`.
fn mark(grammar: &Grammar, info: &ProductionInfo) -> Option<Precedence> {
    info.precedence.filter(|_| info.precedence != implied(grammar, &info.symbols))
}
