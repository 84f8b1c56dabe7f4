//! Whether a grammar is LALR(k) or strong LL(k), by the textbook's definitions, with every set of strings written out.

use std::collections::{BTreeMap, BTreeSet};

use gramlet_analysis::grammar::{Grammar, Rule, Symbol, Terminal};

/// Strings of `k` terminals, or of fewer if they end there.
type Strings = BTreeSet<Vec<Terminal>>;

struct First<'a> {
    grammar: &'a Grammar,
    k: usize,
    of_rule: Vec<Strings>,
}

impl<'a> First<'a> {
    fn new(grammar: &'a Grammar, k: usize) -> Self {
        let mut first = Self { grammar, k, of_rule: vec![Strings::new(); grammar.rules.len()] };
        loop {
            let sides =
                |rule| grammar.sides(Rule(rule)).flat_map(|side| first.of(side, &[Vec::new()].into())).collect();
            let next: Vec<Strings> = (0..grammar.rules.len()).map(sides).collect();
            if std::mem::replace(&mut first.of_rule, next) == first.of_rule {
                return first;
            }
        }
    }

    /// FIRST of some symbols with any of some strings after them.
    fn of(&self, symbols: &[Symbol], after: &Strings) -> Strings {
        symbols.iter().rev().fold(after.clone(), |tails, &symbol| {
            let heads = match symbol {
                Symbol::Terminal(terminal) => &[vec![terminal]].into(),
                Symbol::Rule(rule) => &self.of_rule[rule],
            };
            let join =
                |head: &Vec<Terminal>, tail: &Vec<Terminal>| head.iter().chain(tail).take(self.k).copied().collect();
            heads.iter().flat_map(|head| tails.iter().map(move |tail| join(head, tail))).collect()
        })
    }

    fn side(&self, production: usize) -> &'a [Symbol] {
        &self.grammar.productions[production].symbols
    }
}

fn are_disjoint(sets: impl Iterator<Item = Strings>) -> bool {
    let mut all = Strings::new();
    sets.flatten().all(|string| all.insert(string))
}

pub fn is_strong_ll(grammar: &Grammar, k: usize) -> bool {
    let first = First::new(grammar, k);
    let mut follow = vec![Strings::new(); grammar.rules.len()];
    follow[grammar.entries[0]].insert(vec![Terminal::END]);
    let mut before = Vec::new();
    while std::mem::replace(&mut before, follow.clone()) != follow {
        for production in &grammar.productions {
            for (index, rule) in
                production.symbols.iter().enumerate().filter_map(|(index, it)| Some((index, it.rule()?)))
            {
                let strings = first.of(&production.symbols[index + 1..], &follow[production.rule]);
                follow[rule].extend(strings);
            }
        }
    }
    (0..follow.len()).all(|rule| are_disjoint(grammar.sides(Rule(rule)).map(|side| first.of(side, &follow[rule]))))
}

/// Items, as productions and dots, each with its lookahead.
type Items = BTreeMap<(usize, usize), Strings>;

/// Builds the LR(k) item sets, merging those of one core as it goes.
pub fn is_lalr(grammar: &Grammar, k: usize) -> bool {
    let mut augmented = grammar.clone();
    let start = augmented.add_rule("start", gramlet_analysis::grammar::RuleKind::Written);
    let accept = augmented.add_production(start, vec![Symbol::Rule(grammar.entries[0])]).0;
    let first = First::new(&augmented, k);
    let mut states: BTreeMap<Vec<(usize, usize)>, Items> = BTreeMap::new();
    let mut pending = vec![Items::from([((accept, 0), [vec![Terminal::END]].into())])];
    while let Some(kernel) = pending.pop() {
        let items = states.entry(kernel.keys().copied().collect()).or_default();
        let before = items.clone();
        kernel.into_iter().for_each(|(item, strings)| items.entry(item).or_default().extend(strings));
        if *items == before {
            continue;
        }
        close(&first, items);
        let mut successors: BTreeMap<Symbol, Items> = BTreeMap::new();
        for (&(production, dot), strings) in items.iter() {
            if let Some(&symbol) = first.side(production).get(dot) {
                successors.entry(symbol).or_default().insert((production, dot + 1), strings.clone());
            }
        }
        pending.extend(successors.into_values());
    }
    states.values().all(|items| {
        let rest = |&(production, dot): &(usize, usize)| &first.side(production)[dot..];
        let shifting = items.iter().filter(|(item, _)| matches!(rest(item), [Symbol::Terminal(_), ..]));
        let shifts = shifting.flat_map(|(item, strings)| first.of(rest(item), strings)).collect();
        are_disjoint(items.iter().filter(|(item, _)| rest(item).is_empty()).map(|it| it.1.clone()).chain([shifts]))
    })
}

fn close(first: &First<'_>, items: &mut Items) {
    let mut before = Items::new();
    while before != *items {
        before = items.clone();
        for (&(production, dot), strings) in &before {
            let [Symbol::Rule(rule), rest @ ..] = &first.side(production)[dot..] else { continue };
            for predicted in &first.grammar.rules[*rule].productions {
                items.entry((predicted.0, 0)).or_default().extend(first.of(rest, strings));
            }
        }
    }
}
