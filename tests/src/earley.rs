//! Earley's recogniser (1970), the oracle for every table. It takes any grammar whose rules all derive some text,
//! ignores precedence, and uses none of the analysis but its `Grammar`.

use std::collections::{BTreeSet, HashSet};

use gramlet_analysis::grammar::{Grammar, Production, Rule, Symbol, Terminal};

/// What a parser must say about a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The productions of the only parse, in post-order.
    Unique(Vec<Production>),
    /// The text has two parses or more.
    Ambiguous,
    /// No sentence starts with the tokens up to and including the one at `position`, which may be the end.
    Rejected { position: usize, expected: BTreeSet<Terminal> },
}

/// Judges a text, from the grammar's first entry.
pub fn judge(grammar: &Grammar, text: &[Terminal]) -> Verdict {
    Chart::new(grammar, grammar.entries[0], text).verdict()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: Production,
    dot: usize,
    origin: usize,
}

#[derive(Default)]
struct Set {
    items: Vec<Item>,
    members: HashSet<Item>,
}

impl Set {
    fn add(&mut self, item: Item) {
        if self.members.insert(item) {
            self.items.push(item);
        }
    }
}

/// The item sets of the longest prefix of a text with which some sentence starts.
pub struct Chart<'a> {
    grammar: &'a Grammar,
    entry: Rule,
    length: usize,
    sets: Vec<Set>,
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, entry: Rule, text: &[Terminal]) -> Self {
        let mut chart = Self { grammar, entry, length: text.len(), sets: Vec::new() };
        chart.push(chart.predictions(entry, 0));
        for &terminal in text {
            let scanned = chart.advanced(chart.position(), Symbol::Terminal(terminal));
            if scanned.is_empty() {
                break;
            }
            chart.push(scanned);
        }
        chart
    }

    /// How many tokens have been taken.
    pub fn position(&self) -> usize {
        self.sets.len() - 1
    }

    /// What may follow the tokens that have been taken, the end of input included.
    pub fn expected(&self) -> BTreeSet<Terminal> {
        let terminals = self.sets[self.position()].items.iter().filter_map(|&item| match self.next(item) {
            Some(Symbol::Terminal(terminal)) => Some(terminal),
            _ => None,
        });
        terminals.chain(self.roots().first().map(|_| Terminal::END)).collect()
    }

    /// Walks down from the root. The text is ambiguous exactly if some item on the way was made in two ways.
    pub fn verdict(&self) -> Verdict {
        let mut pending = match self.roots()[..] {
            [root] if self.position() == self.length => vec![(root, self.length)],
            [_, _, ..] if self.position() == self.length => return Verdict::Ambiguous,
            _ => return Verdict::Rejected { position: self.position(), expected: self.expected() },
        };
        let mut productions = Vec::new();
        while let Some((item, end)) = pending.pop() {
            if self.next(item).is_none() {
                productions.push(item.production);
            }
            let Some(dot) = item.dot.checked_sub(1) else { continue };
            let before = Item { dot, ..item };
            let Some(Symbol::Rule(rule)) = self.next(before) else {
                pending.push((before, end - 1));
                continue;
            };
            let mut children = self.complete(end, rule);
            children.retain(|child| self.sets[child.origin].members.contains(&before));
            let [child] = children[..] else { return Verdict::Ambiguous };
            pending.extend([(before, child.origin), (child, end)]);
        }
        productions.reverse();
        Verdict::Unique(productions)
    }

    /// Adds the next set, closed under prediction and completion.
    fn push(&mut self, seeds: Vec<Item>) {
        let here = self.sets.len();
        self.sets.push(Set::default());
        seeds.into_iter().for_each(|item| self.sets[here].add(item));
        let mut done = 0;
        while let Some(&item) = self.sets[here].items.get(done) {
            let found = match self.next(item) {
                Some(Symbol::Terminal(_)) => Vec::new(),
                Some(Symbol::Rule(rule)) => {
                    // The rule may already have been completed here, over no text.
                    let empty = self.complete(here, rule).iter().any(|child| child.origin == here);
                    let over = empty.then_some(Item { dot: item.dot + 1, ..item });
                    self.predictions(rule, here).into_iter().chain(over).collect()
                }
                None => self.advanced(item.origin, Symbol::Rule(self.grammar.productions[item.production].rule)),
            };
            found.into_iter().for_each(|item| self.sets[here].add(item));
            done += 1;
        }
    }

    fn next(&self, item: Item) -> Option<Symbol> {
        self.grammar.productions[item.production].symbols.get(item.dot).copied()
    }

    fn predictions(&self, rule: Rule, origin: usize) -> Vec<Item> {
        self.grammar.rules[rule].productions.iter().map(|&production| Item { production, dot: 0, origin }).collect()
    }

    /// The items of a set that wait for a symbol, moved over it.
    fn advanced(&self, set: usize, symbol: Symbol) -> Vec<Item> {
        let waiting = self.sets[set].items.iter().filter(|&&item| self.next(item) == Some(symbol));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    }

    /// The complete items of a rule in a set.
    fn complete(&self, set: usize, rule: Rule) -> Vec<Item> {
        let fits = |item: &Item| self.grammar.productions[item.production].rule == rule && self.next(*item).is_none();
        self.sets[set].items.iter().copied().filter(fits).collect()
    }

    /// The items that derive all the tokens taken from the entry.
    fn roots(&self) -> Vec<Item> {
        self.complete(self.position(), self.entry).into_iter().filter(|item| item.origin == 0).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{textbook, texts};

    fn verdict(notation: &str, text: &str) -> Verdict {
        let grammar = textbook::read(notation);
        judge(&grammar, &texts::read(&grammar, text))
    }

    #[test]
    fn the_only_parse_is_given_in_post_order() {
        let order = [6, 4, 2, 6, 4, 6, 3, 1].map(|number| Production(number - 1)).to_vec();
        assert_eq!(verdict("E: E + T | T; T: T * F | F; F: ( E ) | id", "id + id * id"), Verdict::Unique(order));
        assert_eq!(verdict("S: A A x; A: ε", "x"), Verdict::Unique([1, 1, 0].map(Production).to_vec()));
    }

    #[test]
    fn two_parses_are_found() {
        assert_eq!(verdict("E: E + E | n", "n + n + n"), Verdict::Ambiguous);
        assert_eq!(verdict("S: A A; A: a | ε", "a"), Verdict::Ambiguous);
        assert_eq!(verdict("S: a | a", "a"), Verdict::Ambiguous);
        assert_eq!(verdict("S: S | a", "a"), Verdict::Ambiguous);
        assert!(matches!(verdict("E: E + E | n", "n + n"), Verdict::Unique(_)));
    }

    #[test]
    fn the_first_error_comes_with_what_was_expected() {
        let grammar = textbook::classic("layers");
        let rejected = |position, expected| Verdict::Rejected {
            position,
            expected: texts::read(&grammar, expected).into_iter().collect(),
        };
        assert_eq!(judge(&grammar, &texts::read(&grammar, "id id")), rejected(1, "+ * $"));
        assert_eq!(judge(&grammar, &texts::read(&grammar, "( id +")), rejected(3, "( id"));
    }
}
