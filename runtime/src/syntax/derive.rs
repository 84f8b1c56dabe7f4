//! Random sentences, as terminals.
//!
//! A derivation grows at a random open symbol, so that it is bushy and not deep. Until it nears its size it is kept
//! from dying out; once it has that size, every symbol takes its shortest way to an end.

use alloc::vec::Vec;
use core::ops::Range;

use super::Language;
use crate::engine::{Fork, Probe};
use crate::recovery::Escape;

/// No sentence is planned to be longer than this.
const LONGEST: usize = 1 << 20;

/// SplitMix64.
pub(super) struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed: u64 = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed: u64 = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        options.get(self.below(options.len().max(1))).copied()
    }
}

/// Its vectors, but for `sides`, are indexed by symbol.
pub(super) struct Deriver {
    language: Language,
    sides: Vec<Vec<usize>>,
    /// The productions that derive some text.
    choices: Vec<Vec<usize>>,
    /// The length of the shortest text, and the production that gives it.
    shortest: Vec<(usize, usize)>,
    /// Whether it derives texts of any length.
    grows: Vec<bool>,
    /// Whether one sentence can hold it any number of times.
    repeats: Vec<bool>,
}

impl Deriver {
    pub fn new(language: Language, can_spell: impl Fn(usize) -> bool) -> Self {
        let (productions, terminals) = (language.tables.productions, language.tables.terminals.len());
        let (sides, symbols): (Vec<Vec<usize>>, usize) = (language.sides(), terminals + language.outline.rules.len());
        let mut shortest: Vec<(usize, usize)> =
            (0..symbols).map(|it| (if it < terminals && can_spell(it) { 1 } else { usize::MAX }, 0)).collect();
        let mut changed: bool = true;
        while core::mem::take(&mut changed) {
            for (production, side) in sides.iter().enumerate().rev() {
                let length: usize = least(&shortest, side);
                if length < shortest[productions.symbol(production)].0 {
                    (shortest[productions.symbol(production)], changed) = ((length, production), true);
                }
            }
        }
        let mut choices: Vec<Vec<usize>> = alloc::vec![Vec::new(); symbols];
        let mut uses: Vec<(usize, usize)> = Vec::new();
        for (production, side) in sides.iter().enumerate().filter(|(_, side)| least(&shortest, side) <= LONGEST) {
            choices[productions.symbol(production)].push(production);
            uses.extend(side.iter().map(|&used| (productions.symbol(production), used)));
        }
        let grows: Vec<bool> = lead_to_cycles(symbols, uses.clone());
        let repeats: Vec<bool> = lead_to_cycles(symbols, uses.into_iter().map(|(user, used)| (used, user)).collect());
        Self { language, sides, choices, shortest, grows, repeats }
    }

    pub fn sentence(&self, size: usize, random: &mut Random) -> Option<Vec<usize>> {
        let derived: Vec<usize> = self.derive(size.min(LONGEST), random)?;
        Some(if self.language.tables.engine.is_fed() { self.conform(derived) } else { derived })
    }

    fn derive(&self, size: usize, random: &mut Random) -> Option<Vec<usize>> {
        let terminals: usize = self.language.tables.terminals.len();
        let start: usize = terminals + self.language.outline.entries.get(self.language.entry);
        // Each node's symbol, and its children.
        let mut nodes: Vec<(usize, Range<usize>)> = alloc::vec![(start, 0..0)];
        let mut open: Vec<usize> = alloc::vec![0];
        let (mut length, mut growing): (usize, usize) = (self.shortest[start].0, usize::from(self.grows[start]));
        // However small the size, and however long the shortest sentence, there is some room to choose.
        let limit: usize = size.max(length.checked_add(1).filter(|&it| it <= LONGEST)?);
        // Some sentences always grow a rule in the same way, or its short alternatives might never get their turn.
        let habit: Option<u64> = (random.below(4) == 0).then_some(random.0);
        while !open.is_empty() {
            let node: usize = open.swap_remove(random.below(open.len()));
            let rule: usize = nodes[node].0;
            growing -= usize::from(self.grows[rule]);
            let must_grow: bool = growing == 0 && 4 * length < 3 * size;
            let production: usize =
                if length < limit { self.choose(rule, must_grow, habit, random)? } else { self.shortest[rule].1 };
            length += least(&self.shortest, &self.sides[production]) - self.shortest[rule].0;
            nodes[node].1 = nodes.len()..nodes.len() + self.sides[production].len();
            for &symbol in &self.sides[production] {
                open.extend((symbol >= terminals).then_some(nodes.len()));
                growing += usize::from(self.grows[symbol]);
                nodes.push((symbol, 0..0));
            }
            if nodes.len() > 100 * limit + 10_000 {
                return None;
            }
        }
        let (mut sentence, mut pending): (Vec<usize>, Vec<usize>) = (Vec::new(), alloc::vec![0]);
        while let Some((symbol, children)) = pending.pop().map(|node| nodes[node].clone()) {
            sentence.extend((symbol < terminals).then_some(symbol));
            pending.extend(children.rev());
        }
        Some(sentence)
    }

    /// A rule that stands only once would never get its short alternatives if it always had to grow.
    fn choose(&self, rule: usize, must_grow: bool, habit: Option<u64>, random: &mut Random) -> Option<usize> {
        let mut growers: Vec<usize> = Vec::new();
        if must_grow && (self.repeats[rule] || random.below(8) != 0) {
            growers.extend(
                self.choices[rule].iter().filter(|&&it| self.sides[it].iter().any(|&symbol| self.grows[symbol])),
            );
        }
        match habit {
            _ if growers.is_empty() => random.pick(&self.choices[rule]),
            Some(habit) => Random(habit ^ rule as u64).pick(&growers),
            None => random.pick(&growers),
        }
    }

    /// Precedence takes sentences out of the grammar. This drops the tokens that it forbids, and closes what is left.
    fn conform(&self, mut sentence: Vec<usize>) -> Vec<usize> {
        let Language { tables, entry, .. } = self.language;
        let mut stack: Vec<u16> = alloc::vec![tables.engine.start(entry) as u16];
        sentence.retain(|&terminal| {
            let after: Option<Fork> = Probe::new(&tables.engine, &stack).after(&Fork::of(&stack), terminal);
            after.map(|fork| fork.apply(&mut stack)).is_some()
        });
        sentence.extend(Escape::new(tables, &stack).map(|(terminal, _)| terminal));
        sentence
    }
}

fn least(shortest: &[(usize, usize)], side: &[usize]) -> usize {
    side.iter().fold(0, |sum, &symbol| shortest[symbol].0.saturating_add(sum))
}

/// Marks the nodes from which a path can go on for ever, by dropping the edges to dead ends until there are none.
fn lead_to_cycles(nodes: usize, mut edges: Vec<(usize, usize)>) -> Vec<bool> {
    loop {
        let (mut goes_on, before): (Vec<bool>, usize) = (alloc::vec![false; nodes], edges.len());
        edges.iter().for_each(|&(from, _)| goes_on[from] = true);
        edges.retain(|&(_, to)| goes_on[to]);
        if edges.len() == before {
            return goes_on;
        }
    }
}
