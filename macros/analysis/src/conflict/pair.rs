//! A state of the search for an ambiguity: two derivations, and what each must still match of the other.

use std::rc::Rc;

use super::atlas::{Atlas, Place};
use super::proof::Move;
use crate::bits::Bits;
use crate::grammar::{Rule, Symbol, Terminal};

/// What a side still owes: the symbols after the dot of a place, and then those of an outer debt.
#[derive(Clone, Copy)]
struct Debt {
    place: Place,
    outer: Option<usize>,
    length: usize,
    hash: u64,
}

#[derive(Clone, Copy)]
pub struct Side {
    /// The rule at the top of the derivation.
    pub rule: Rule,
    pub debt: Option<usize>,
}

/// Two derivations that agree so far.
#[derive(Clone)]
pub struct Pair {
    pub sides: [Side; 2],
    /// The symbols on the left that only the side `ahead` has accounted for.
    pub overhang: Rc<[Symbol]>,
    pub ahead: usize,
    /// How many symbols on the left that side has accounted for.
    pub depth: usize,
    /// How many tokens of the search's script have been matched.
    pub matched: usize,
    /// The length of the text, without the debts.
    pub length: usize,
    pub effort: usize,
    pub parent: Option<usize>,
    pub moves: [Option<Move>; 2],
}

/// Holds the debts of all pairs, which share their outer parts, so that a pair is cheap to copy.
pub struct Ledger<'a> {
    atlas: &'a Atlas<'a>,
    /// All that stands on the left, if that is given.
    stack: Option<&'a [Symbol]>,
    debts: Vec<Debt>,
}

impl<'a> Ledger<'a> {
    pub fn new(atlas: &'a Atlas<'a>, stack: Option<&'a [Symbol]>) -> Self {
        Self { atlas, stack, debts: Vec::new() }
    }

    /// No text that comes of this pair is shorter.
    pub fn least_length(&self, pair: &Pair) -> usize {
        let owed = |side: Side| side.debt.map_or(0, |debt| self.debts[debt].length);
        pair.length + owed(pair.sides[0]).max(owed(pair.sides[1]))
    }

    /// The tokens with which both sides can go on, or just `required` if they can with that.
    pub fn next_tokens(&self, pair: &Pair, required: Option<Terminal>) -> Bits {
        let mut both = self.first(pair.sides[0]).intersection(&self.first(pair.sides[1]));
        if let Some(token) = required {
            let possible = both.contains(token.0);
            both = Bits::new(self.atlas.grammar.terminals.len());
            if possible {
                both.insert(token.0);
            }
        }
        both
    }

    fn first(&self, side: Side) -> Bits {
        let mut first = Bits::new(self.atlas.grammar.terminals.len());
        let mut debt = side.debt;
        while let Some(index) = debt {
            let place = &self.atlas.places[self.debts[index].place];
            first.union(&place.first);
            if !place.nullable {
                return first;
            }
            debt = self.debts[index].outer;
        }
        first.union(&self.atlas.sets.follow[side.rule]);
        first
    }

    pub fn head(&self, side: Side) -> Option<Symbol> {
        Some(self.atlas.places[self.debts[side.debt?].place].after[0])
    }

    pub fn owe(&mut self, place: Place, outer: Option<usize>) -> Option<usize> {
        let info = &self.atlas.places[place];
        if info.after.is_empty() {
            return outer;
        }
        let (length, hash) = outer.map_or((0, 0), |outer| (self.debts[outer].length, self.debts[outer].hash));
        self.debts.push(Debt { place, outer, length: length + info.length, hash: self.hash_row(hash, info.after) });
        Some(self.debts.len() - 1)
    }

    /// A debt without its first symbol.
    pub fn tail(&mut self, debt: Option<usize>) -> Option<usize> {
        let Debt { place, outer, .. } = self.debts[debt?];
        self.owe(place.next(), outer)
    }

    /// Adds symbols to the left of a side, unless the other side has different ones there.
    pub fn extend_left(&self, pair: &mut Pair, side: usize, symbols: &[Symbol]) -> bool {
        if symbols.is_empty() {
            return true;
        }
        let (fresh, overhang): (&[Symbol], Rc<[Symbol]>) = if pair.ahead == side {
            (symbols, [symbols, &pair.overhang].concat().into())
        } else if let Some(rest) = pair.overhang.strip_suffix(symbols) {
            (&[], rest.into())
        } else if let Some(rest) = symbols.strip_suffix(&*pair.overhang) {
            pair.ahead = side;
            (rest, rest.into())
        } else {
            return false;
        };
        let fits = self.stack.is_none_or(|stack| stack[..stack.len() - pair.depth].ends_with(fresh));
        pair.overhang = overhang;
        pair.depth += fresh.len();
        pair.length += self.atlas.shortest.length(fresh);
        fits
    }

    /// Whether the side that is behind could ever stand where the other side needs it.
    pub fn fits_left(&self, pair: &Pair) -> bool {
        let beneath = &self.atlas.beneath[pair.sides[1 - pair.ahead].rule];
        match pair.overhang.last() {
            Some(&symbol) => beneath.contains(self.atlas.column(symbol)),
            None => beneath.intersects(&self.atlas.beneath[pair.sides[pair.ahead].rule]),
        }
    }

    pub fn hash(&self, pair: &Pair) -> u64 {
        let ahead = if pair.overhang.is_empty() { 2 } else { pair.ahead };
        let mut hash = self.hash_row(
            mix(ahead as u64, ((pair.matched + self.stack.map_or(0, |_| pair.depth << 16)) as u64) << 2),
            &pair.overhang,
        );
        for side in pair.sides {
            hash = mix(mix(hash, side.rule.0 as u64), side.debt.map_or(0, |debt| self.debts[debt].hash));
        }
        hash
    }

    /// Goes from right to left, so that a row has one hash however it is cut into debts.
    fn hash_row(&self, mut hash: u64, mut row: &[Symbol]) -> u64 {
        while let [rest @ .., last] = row {
            (hash, row) = (mix(hash, self.atlas.column(*last) as u64), rest);
        }
        hash
    }
}

#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    ((hash ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15)).rotate_left(29)
}
