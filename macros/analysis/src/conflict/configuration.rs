//! A state of the search for an ambiguity: two partial derivations that have grown outwards from one conflict.
//!
//! This is the start for the dangling `else`:
//!
//! ```text
//!          left of the conflict      suffix
//! side 0   "if" e "then" s        •
//! side 1   "if" e "then" s        •  "else" s
//! ```
//!
//! Side 0 has no suffix, so it climbs into `s → "if" e "then" s • "else" s`. That gives it the suffix `"else" s`, and
//! three more symbols on the left, which are the *overhang* until side 1 has climbed over the same three.
//!
//! The invariant: on the left, one side's symbols are the overhang and then the other side's. On the right, both have
//! derived the same text up to their suffixes.

use std::rc::Rc;

use super::grammar_index::{GrammarIndex, Item};
use super::proof::Move;
use crate::bits::Bits;
use crate::grammar::{Rule, Symbol, Terminal};

/// The symbols that a side has yet to derive: those after the dot of an item, and then those of an outer suffix.
#[derive(Clone, Copy)]
struct Suffix {
    item: Item,
    outer: Option<usize>,
    /// Of its shortest text.
    length: usize,
    hash: u64,
}

#[derive(Clone, Copy)]
pub struct Side {
    /// The rule at the top of the derivation.
    pub rule: Rule,
    pub suffix: Option<usize>,
}

/// Two derivations that agree so far.
#[derive(Clone)]
pub struct Configuration {
    pub sides: [Side; 2],
    /// The symbols on the left that only the side `ahead` has accounted for.
    pub overhang: Rc<[Symbol]>,
    pub ahead: usize,
    /// How many symbols on the left that side has accounted for.
    pub depth: usize,
    /// How many tokens of the search's script have been matched.
    pub matched: usize,
    /// The length of the text, without the suffixes.
    pub length: usize,
    /// The number of moves so far, and a penalty for each detour.
    pub effort: usize,
    /// The one that this was made from, and the move that each side made.
    pub parent: Option<usize>,
    pub moves: [Option<Move>; 2],
}

/// Holds the suffixes of all configurations, which share their outer parts, so that a configuration is cheap to copy.
pub struct SuffixArena<'a> {
    index: &'a GrammarIndex<'a>,
    /// All that stands on the left, if that is given.
    stack: Option<&'a [Symbol]>,
    suffixes: Vec<Suffix>,
}

impl<'a> SuffixArena<'a> {
    pub fn new(index: &'a GrammarIndex<'a>, stack: Option<&'a [Symbol]>) -> Self {
        Self { index, stack, suffixes: Vec::new() }
    }

    /// No text that comes of this configuration is shorter.
    pub fn least_length(&self, config: &Configuration) -> usize {
        let pending = |side: Side| side.suffix.map_or(0, |suffix| self.suffixes[suffix].length);
        config.length + pending(config.sides[0]).max(pending(config.sides[1]))
    }

    /// The tokens with which both sides can go on, or just `required` if they can with that.
    pub fn next_tokens(&self, config: &Configuration, required: Option<Terminal>) -> Bits {
        let mut both = self.first(config.sides[0]).intersection(&self.first(config.sides[1]));
        if let Some(token) = required {
            let possible = both.contains(token.0);
            both = Bits::new(self.index.grammar.terminals.len());
            if possible {
                both.insert(token.0);
            }
        }
        both
    }

    fn first(&self, side: Side) -> Bits {
        let mut first = Bits::new(self.index.grammar.terminals.len());
        let mut suffix = side.suffix;
        while let Some(current) = suffix {
            let item = &self.index.items[self.suffixes[current].item];
            first.union(&item.first);
            if !item.nullable {
                return first;
            }
            suffix = self.suffixes[current].outer;
        }
        first.union(&self.index.sets.follow[side.rule]);
        first
    }

    pub fn head(&self, side: Side) -> Option<Symbol> {
        Some(self.index.items[self.suffixes[side.suffix?].item].after[0])
    }

    /// The suffix that is the rest of an item, and then `outer`. `None` is the empty suffix.
    pub fn prepend(&mut self, item: Item, outer: Option<usize>) -> Option<usize> {
        let info = &self.index.items[item];
        if info.after.is_empty() {
            return outer;
        }
        let (length, hash) = outer.map_or((0, 0), |outer| (self.suffixes[outer].length, self.suffixes[outer].hash));
        self.suffixes.push(Suffix { item, outer, length: length + info.length, hash: self.hash_row(hash, info.after) });
        Some(self.suffixes.len() - 1)
    }

    /// A suffix without its first symbol.
    pub fn tail(&mut self, suffix: Option<usize>) -> Option<usize> {
        let Suffix { item, outer, .. } = self.suffixes[suffix?];
        self.prepend(item.next(), outer)
    }

    /// Adds symbols to the left of a side, unless the other side has different ones there.
    pub fn extend_left(&self, config: &mut Configuration, side: usize, symbols: &[Symbol]) -> bool {
        if symbols.is_empty() {
            return true;
        }
        // `fresh` is the part of the symbols that neither side had.
        let (fresh, overhang): (&[Symbol], Rc<[Symbol]>) = if config.ahead == side {
            (symbols, [symbols, &config.overhang].concat().into())
        } else if let Some(rest) = config.overhang.strip_suffix(symbols) {
            (&[], rest.into())
        } else if let Some(rest) = symbols.strip_suffix(&*config.overhang) {
            config.ahead = side;
            (rest, rest.into())
        } else {
            return false;
        };
        let fits = self.stack.is_none_or(|stack| stack[..stack.len() - config.depth].ends_with(fresh));
        config.overhang = overhang;
        config.depth += fresh.len();
        config.length += self.index.shortest.length(fresh);
        fits
    }

    /// Whether the side that is behind could ever stand where the other side needs it.
    pub fn fits_left(&self, config: &Configuration) -> bool {
        let beneath = &self.index.beneath[config.sides[1 - config.ahead].rule];
        match config.overhang.last() {
            Some(&symbol) => beneath.contains(self.index.grammar.column(symbol)),
            None => beneath.intersects(&self.index.beneath[config.sides[config.ahead].rule]),
        }
    }

    pub fn hash(&self, config: &Configuration) -> u64 {
        let ahead = if config.overhang.is_empty() { 2 } else { config.ahead };
        let progress = config.matched + self.stack.map_or(0, |_| config.depth << 16);
        let mut hash = self.hash_row(mix(ahead as u64, (progress as u64) << 2), &config.overhang);
        for side in config.sides {
            hash = mix(mix(hash, side.rule.0 as u64), side.suffix.map_or(0, |suffix| self.suffixes[suffix].hash));
        }
        hash
    }

    /// Goes from right to left, so that a row has one hash however it is cut into suffixes.
    fn hash_row(&self, mut hash: u64, mut row: &[Symbol]) -> u64 {
        while let [rest @ .., last] = row {
            (hash, row) = (mix(hash, self.index.grammar.column(*last) as u64), rest);
        }
        hash
    }
}

#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    ((hash ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15)).rotate_left(29)
}
