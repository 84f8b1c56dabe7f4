//! LR(0) items: productions with a dot in them, numbered so that moving the dot adds one.

use crate::bits::Bits;
use crate::grammar::{Grammar, Production, Rule, Symbol};
use crate::index::index;
use crate::sets::Sets;
use crate::vectors::CollectVec;

index! {
    /// A production with a dot in it.
    Item
}

#[derive(Debug)]
pub struct ItemInfo {
    /// `None` in the two items of each entry, `• entry` and `entry •`, the second of which accepts.
    pub production: Option<Production>,
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
    /// If `next` is a rule: FIRST of what stands after it, and whether all that is nullable.
    pub beyond: Option<(Bits, bool)>,
}

#[derive(Debug)]
pub struct Items {
    pub all: Vec<ItemInfo>,
    /// The first item of each entry.
    pub of_entry: Vec<Item>,
    /// The first item of each of a rule's productions.
    pub of_rule: Vec<Vec<Item>>,
}

impl Items {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let mut all = Vec::new();
        let mut add = |production: Option<Production>, symbols: &[Symbol]| -> Item {
            let first = Item(all.len());
            for dot in 0..=symbols.len() {
                let next = symbols.get(dot).copied();
                let beyond = next.and_then(Symbol::rule).map(|_| sets.first_of(&symbols[dot + 1..]));
                all.push(ItemInfo { production, dot, next, beyond });
            }
            first
        };
        let of_entry = grammar.entries.iter().map(|&entry| add(None, &[Symbol::Rule(entry)])).collect_vec();
        let mut of_rule = vec![Vec::new(); grammar.rules.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            of_rule[production.rule].push(add(Some(Production(index)), &production.symbols));
        }
        Self { all, of_entry, of_rule }
    }

    /// The rule whose production holds the item; `None` for the items of an entry.
    pub fn rule(&self, grammar: &Grammar, item: Item) -> Option<Rule> {
        self.all[item].production.map(|production| grammar.productions[production].rule)
    }

    /// The item as textbooks write it: `e → e • "+" t`.
    pub fn spell(&self, grammar: &Grammar, item: Item) -> String {
        let info = &self.all[item];
        let first = item.0 - info.dot;
        let mut names = self.all[first..].iter().map_while(|at| at.next).map(|s| grammar.name(s)).collect_vec();
        let head = match self.rule(grammar, item) {
            Some(rule) => grammar.rules[rule].name.clone(),
            None => format!("{}′", names[0]),
        };
        names.insert(info.dot, "•");
        format!("{head} → {}", names.join(" "))
    }
}
