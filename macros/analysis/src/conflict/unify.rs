//! Searches for a text with two parses that part at a conflict, after Isradisaikul and Myers, "Finding Counterexamples
//! from Parsing Conflicts" (2015).
//!
//! Two derivations grow outwards from the conflict. To the right, each has a suffix of symbols, and the two are
//! expanded until they match. A side whose suffix is empty climbs into a production that uses its rule, which also adds
//! symbols on the left, and those must be the same for both. The search ends when both have derived one rule.
//!
//! The paper walks the LR automaton. This walks the grammar, and prunes by what can stand on either side of a rule, so
//! it serves top-down conflicts too.

use std::collections::HashSet;
use std::rc::Rc;

use super::configuration::{Configuration, Side, SuffixArena};
use super::grammar_index::{GrammarIndex, Item};
use super::proof::{Move, Proof};
use crate::bits::Bits;
use crate::grammar::{Rule, Symbol, Terminal};
use crate::vectors::CollectVec;

/// What a token of the text costs, where a move costs one.
const TOKEN_COST: usize = 3;
/// What it costs to expand a rule that could have been matched whole, or into a left-recursive production. Both seldom
/// help, and both can go on for ever.
const DETOUR_COST: usize = 6;

struct Search<'a> {
    index: &'a GrammarIndex<'a>,
    guide: Guide<'a>,
    arena: SuffixArena<'a>,
    configs: Vec<Configuration>,
    /// The configurations still to be explored, by cost. No move lowers the cost.
    queue: Vec<Vec<usize>>,
    steps: usize,
}

/// What the text must be like.
pub struct Guide<'a> {
    /// The symbols before the conflict, as far as the text reaches back. `None` leaves them open.
    pub stack: Option<&'a [Symbol]>,
    /// The tokens after the conflict, for as long as both they and the text last.
    pub script: &'a [Terminal],
    /// The text is shorter than this.
    pub limit: usize,
}

/// Starts from each of the `item_pairs` at once, and also says how many steps it took.
pub fn search(
    index: &GrammarIndex<'_>,
    item_pairs: &[[Item; 2]],
    guide: Guide<'_>,
    budget: usize,
) -> (Option<Proof>, usize) {
    let arena = SuffixArena::new(index, guide.stack);
    let mut search = Search { index, guide, arena, configs: Vec::new(), queue: Vec::new(), steps: 0 };
    for &item_pair in item_pairs {
        search.start(item_pair);
    }
    let found = search.run(budget);
    (found.and_then(|last| search.proof(last)), search.steps)
}

impl Search<'_> {
    fn start(&mut self, item_pair: [Item; 2]) {
        let mut config = Configuration {
            sides: item_pair
                .map(|item| Side { rule: self.index.items[item].rule, suffix: self.arena.prepend(item, None) }),
            overhang: Rc::new([]),
            ahead: 0,
            depth: 0,
            matched: 0,
            length: 0,
            effort: 0,
            parent: None,
            moves: item_pair.map(|item| Some(Move::Climb(item))),
        };
        if (0..2).all(|side| self.arena.extend_left(&mut config, side, self.index.items[item_pair[side]].before)) {
            self.push(config);
        }
    }

    fn run(&mut self, budget: usize) -> Option<usize> {
        // Two configurations with one hash cost at worst a proof that goes unfound.
        let mut seen = HashSet::new();
        let mut cost = 0;
        while self.steps < budget {
            let Some(number) = self.queue.get_mut(cost)?.pop() else {
                cost += 1;
                continue;
            };
            let config = &self.configs[number];
            let [left, right] = config.sides;
            if left.suffix.is_none() && right.suffix.is_none() && left.rule == right.rule && config.overhang.is_empty()
            {
                return Some(number);
            }
            self.steps += 1;
            if seen.insert(self.arena.hash(config)) {
                self.explore(&Configuration {
                    parent: Some(number),
                    moves: [None; 2],
                    effort: config.effort + 1,
                    ..config.clone()
                });
            }
        }
        None
    }

    fn explore(&mut self, config: &Configuration) {
        let required = self.guide.script.get(config.matched).copied();
        let wanted = self.arena.next_tokens(config, required);
        if wanted.is_empty() {
            return;
        }
        let heads = [self.arena.head(config.sides[0]), self.arena.head(config.sides[1])];
        // The script is matched token by token, but a rule that begins with its last token can be matched whole.
        let is_scripted = config.matched + 1 < self.guide.script.len();
        for side in 0..2 {
            match (heads[side], heads[1 - side]) {
                (None, None) if config.ahead == side && !config.overhang.is_empty() => {}
                (None, _) => self.climb(config, side, &wanted),
                (Some(Symbol::Terminal(_)), _) => {}
                (Some(Symbol::Rule(rule)), other) => {
                    if self.index.sets.nullable[rule] {
                        self.advance(config.clone(), &[side], Move::Skip);
                    }
                    if other.is_some_and(|other| self.should_expand(side, rule, other)) {
                        let detour = if heads[0] == heads[1] && !is_scripted { DETOUR_COST } else { 0 };
                        self.expand(
                            &Configuration { effort: config.effort + detour, ..config.clone() },
                            side,
                            rule,
                            &wanted,
                        );
                    }
                }
            }
        }
        if let Some(head) = heads[0].filter(|_| heads[0] == heads[1])
            && !(is_scripted && head.rule().is_some())
            && required.is_none_or(|token| self.index.can_begin(head, token))
        {
            let length = config.length + self.index.shortest.length(&[head]);
            let matched = config.matched + usize::from(required.is_some());
            self.advance(
                Configuration { matched, length, ..config.clone() },
                &[0, 1],
                required.map_or(Move::Skip, Move::Lead),
            );
        }
    }

    /// Two different rules can only match once they are expanded to a symbol that both begin with. If one can begin with
    /// the other, that one is expanded. Otherwise both must be, and side 0 goes first so that no order is tried twice.
    fn should_expand(&self, side: usize, rule: Rule, other: Symbol) -> bool {
        let Symbol::Rule(other) = other else { return true };
        self.index.corners[rule].contains(other.0) || (side == 0 && !self.index.corners[other].contains(rule.0))
    }

    fn advance(&mut self, mut config: Configuration, sides: &[usize], step: Move) {
        for &side in sides {
            config.sides[side].suffix = self.arena.tail(config.sides[side].suffix);
            config.moves[side] = Some(step);
        }
        self.push(config);
    }

    fn expand(&mut self, config: &Configuration, side: usize, rule: Rule, wanted: &Bits) {
        let tail = self.arena.tail(config.sides[side].suffix);
        let productions = &self.index.grammar.rules[rule].productions;
        self.steps += productions.len() / 8;
        for &production in productions {
            let item = self.index.item(production, 0);
            if self.index.items[item].first.intersects(wanted) {
                let mut child = config.clone();
                child.sides[side].suffix = self.arena.prepend(item, tail);
                child.moves[side] = Some(Move::Expand(production));
                if self.index.items[item].after[0] == Symbol::Rule(rule) {
                    child.effort += DETOUR_COST;
                }
                self.push(child);
            }
        }
    }

    fn climb(&mut self, config: &Configuration, side: usize, wanted: &Bits) {
        let uses: &[Item] = &self.index.uses[config.sides[side].rule];
        self.steps += uses.len() / 8;
        let needed = config.overhang.last().filter(|_| config.ahead != side);
        for &item in uses {
            // Most uses fail on the nearest symbol, which is cheap to see.
            if let (Some(needed), [.., nearest]) = (needed, self.index.items[item].before)
                && needed != nearest
            {
                continue;
            }
            let rest = &self.index.items[item.next()];
            if rest.first.intersects(wanted) || (rest.nullable && self.index.sets.follow[rest.rule].intersects(wanted))
            {
                let mut child = config.clone();
                child.sides[side].rule = rest.rule;
                self.steps += 1;
                if self.arena.extend_left(&mut child, side, self.index.items[item].before)
                    && self.arena.fits_left(&child)
                {
                    child.sides[side].suffix = self.arena.prepend(item.next(), None);
                    child.moves[side] = Some(Move::Climb(item.next()));
                    self.push(child);
                }
            }
        }
    }

    fn push(&mut self, config: Configuration) {
        let length = self.arena.least_length(&config);
        let cost = length * TOKEN_COST + config.effort;
        self.steps += 1;
        if length < self.guide.limit {
            if self.queue.len() <= cost {
                self.queue.resize(cost + 1, Vec::new());
            }
            self.queue[cost].push(self.configs.len());
            self.configs.push(config);
        }
    }

    fn proof(&self, last: usize) -> Option<Proof> {
        let mut line = std::iter::successors(Some(last), |&number| self.configs[number].parent).collect_vec();
        line.reverse();
        let moves = |side: usize| line.iter().filter_map(|&number| self.configs[number].moves[side]).collect_vec();
        let [Some(Move::Climb(left)), Some(Move::Climb(right))] = self.configs[line[0]].moves else { return None };
        Some(Proof { item_pair: [left, right], moves: [moves(0), moves(1)], length: self.configs[last].length })
    }
}
