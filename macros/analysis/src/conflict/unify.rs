//! Searches for a text with two parses that part at a conflict, after Isradisaikul and Myers, "Finding Counterexamples
//! from Parsing Conflicts" (2015).
//!
//! Two derivations grow outwards from the conflict. To the right, each owes a row of symbols, and the two rows are
//! expanded until they match. A side that owes nothing climbs into a production that uses its rule, which also adds
//! symbols on the left, and those must be the same for both. The search ends when both have derived one rule.
//!
//! The paper walks the LR automaton. This walks the grammar, and prunes by what can stand on either side of a rule, so
//! it serves top-down conflicts too.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::atlas::{Atlas, Place};
use super::pair::{Ledger, Pair, Side};
use super::proof::{Move, Proof};

use crate::bits::Bits;
use crate::grammar::{Rule, Symbol, Terminal};

/// What a token of the text costs, where a move costs one.
const TOKEN_COST: usize = 3;
/// What it costs to expand a rule that could have been matched whole, or into a left-recursive production. Both seldom
/// help, and both can go on for ever.
const DETOUR_COST: usize = 6;

struct Search<'a> {
    atlas: &'a Atlas<'a>,
    guide: Guide<'a>,
    ledger: Ledger<'a>,
    pairs: Vec<Pair>,
    /// The pairs still to be explored, by cost. No move lowers the cost.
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

/// Starts from each of the `forks` at once, and also says how many steps it took.
pub fn search(atlas: &Atlas<'_>, forks: &[[Place; 2]], guide: Guide<'_>, budget: usize) -> (Option<Proof>, usize) {
    let ledger = Ledger::new(atlas, guide.stack);
    let mut search = Search { atlas, guide, ledger, pairs: Vec::new(), queue: Vec::new(), steps: 0 };
    forks.iter().for_each(|&fork| search.start(fork));
    let found = search.run(budget);
    (found.and_then(|last| search.proof(last)), search.steps)
}

impl Search<'_> {
    fn start(&mut self, fork: [Place; 2]) {
        let mut pair = Pair {
            sides: fork.map(|place| Side { rule: self.atlas.places[place].rule, debt: self.ledger.owe(place, None) }),
            overhang: Rc::new([]),
            ahead: 0,
            depth: 0,
            matched: 0,
            length: 0,
            effort: 0,
            parent: None,
            moves: fork.map(|place| Some(Move::Climb(place))),
        };
        if (0..2).all(|side| self.ledger.extend_left(&mut pair, side, self.atlas.places[fork[side]].before)) {
            self.push(pair);
        }
    }

    fn run(&mut self, budget: usize) -> Option<usize> {
        // Two pairs with one hash cost at worst a proof that goes unfound.
        let mut seen = BTreeSet::new();
        let mut cost = 0;
        while self.steps < budget {
            let Some(index) = self.queue.get_mut(cost)?.pop() else {
                cost += 1;
                continue;
            };
            let pair = &self.pairs[index];
            let [left, right] = pair.sides;
            if left.debt.is_none() && right.debt.is_none() && left.rule == right.rule && pair.overhang.is_empty() {
                return Some(index);
            }
            self.steps += 1;
            if seen.insert(self.ledger.hash(pair)) {
                self.explore(&Pair { parent: Some(index), moves: [None; 2], effort: pair.effort + 1, ..pair.clone() });
            }
        }
        None
    }

    fn explore(&mut self, pair: &Pair) {
        let required = self.guide.script.get(pair.matched).copied();
        let wanted = self.ledger.next_tokens(pair, required);
        if wanted.is_empty() {
            return;
        }
        let heads = [self.ledger.head(pair.sides[0]), self.ledger.head(pair.sides[1])];
        // The script is matched token by token, but a rule that begins with its last token can be matched whole.
        let is_scripted = pair.matched + 1 < self.guide.script.len();
        for side in 0..2 {
            match (heads[side], heads[1 - side]) {
                (None, None) if pair.ahead == side && !pair.overhang.is_empty() => {}
                (None, _) => self.climb(pair, side, &wanted),
                (Some(Symbol::Terminal(_)), _) => {}
                (Some(Symbol::Rule(rule)), other) => {
                    if self.atlas.sets.nullable[rule] {
                        self.advance(pair.clone(), &[side], Move::Skip);
                    }
                    if other.is_some_and(|other| self.should_expand(side, rule, other)) {
                        let detour = if heads[0] == heads[1] && !is_scripted { DETOUR_COST } else { 0 };
                        self.expand(&Pair { effort: pair.effort + detour, ..pair.clone() }, side, rule, &wanted);
                    }
                }
            }
        }
        if let Some(head) = heads[0].filter(|_| heads[0] == heads[1])
            && !(is_scripted && head.rule().is_some())
            && required.is_none_or(|token| self.atlas.can_begin(head, token))
        {
            let length = pair.length + self.atlas.shortest.length(&[head]);
            let matched = pair.matched + usize::from(required.is_some());
            self.advance(Pair { matched, length, ..pair.clone() }, &[0, 1], required.map_or(Move::Skip, Move::Lead));
        }
    }

    /// Two heads meet at a corner that they share. Where both must come down to it, the first side goes first.
    fn should_expand(&self, side: usize, rule: Rule, other: Symbol) -> bool {
        let Symbol::Rule(other) = other else { return true };
        self.atlas.corners[rule].contains(other.0) || (side == 0 && !self.atlas.corners[other].contains(rule.0))
    }

    fn advance(&mut self, mut pair: Pair, sides: &[usize], step: Move) {
        for &side in sides {
            pair.sides[side].debt = self.ledger.tail(pair.sides[side].debt);
            pair.moves[side] = Some(step);
        }
        self.push(pair);
    }

    fn expand(&mut self, pair: &Pair, side: usize, rule: Rule, wanted: &Bits) {
        let tail = self.ledger.tail(pair.sides[side].debt);
        let productions = &self.atlas.grammar.rules[rule].productions;
        self.steps += productions.len() / 8;
        for &production in productions {
            let place = self.atlas.place(production, 0);
            if self.atlas.places[place].first.intersects(wanted) {
                let mut child = pair.clone();
                child.sides[side].debt = self.ledger.owe(place, tail);
                child.moves[side] = Some(Move::Expand(production));
                if self.atlas.places[place].after[0] == Symbol::Rule(rule) {
                    child.effort += DETOUR_COST;
                }
                self.push(child);
            }
        }
    }

    fn climb(&mut self, pair: &Pair, side: usize, wanted: &Bits) {
        let uses: &[Place] = &self.atlas.uses[pair.sides[side].rule];
        self.steps += uses.len() / 8;
        let needed = pair.overhang.last().filter(|_| pair.ahead != side);
        for &place in uses {
            // Most uses fail on the nearest symbol, which is cheap to see.
            if let (Some(needed), [.., nearest]) = (needed, self.atlas.places[place].before)
                && needed != nearest
            {
                continue;
            }
            let rest = &self.atlas.places[place.next()];
            if rest.first.intersects(wanted) || (rest.nullable && self.atlas.sets.follow[rest.rule].intersects(wanted))
            {
                let mut child = pair.clone();
                child.sides[side].rule = rest.rule;
                self.steps += 1;
                if self.ledger.extend_left(&mut child, side, self.atlas.places[place].before)
                    && self.ledger.fits_left(&child)
                {
                    child.sides[side].debt = self.ledger.owe(place.next(), None);
                    child.moves[side] = Some(Move::Climb(place.next()));
                    self.push(child);
                }
            }
        }
    }

    fn push(&mut self, pair: Pair) {
        let length = self.ledger.least_length(&pair);
        let cost = length * TOKEN_COST + pair.effort;
        self.steps += 1;
        if length < self.guide.limit {
            if self.queue.len() <= cost {
                self.queue.resize(cost + 1, Vec::new());
            }
            self.queue[cost].push(self.pairs.len());
            self.pairs.push(pair);
        }
    }

    fn proof(&self, last: usize) -> Option<Proof> {
        let mut line: Vec<usize> = std::iter::successors(Some(last), |&index| self.pairs[index].parent).collect();
        line.reverse();
        let moves = |side: usize| line.iter().filter_map(|&index| self.pairs[index].moves[side]).collect();
        let [Some(Move::Climb(left)), Some(Move::Climb(right))] = self.pairs[line[0]].moves else { return None };
        Some(Proof { fork: [left, right], moves: [moves(0), moves(1)], length: self.pairs[last].length })
    }
}
