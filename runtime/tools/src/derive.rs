//! Random sentences, as terminals.
//!
//! A derivation grows at a random open symbol, so that it is bushy and not deep. Until it nears its size it is kept
//! from dying out; once it has that size, every symbol takes its shortest way to an end.

use alloc::vec::Vec;

use gramlet_core::engine::{Overlay, Probe};
use gramlet_core::question::Ask;
use gramlet_mending::recovery::Escape;
use gramlet_tables::shortest::{self, Derivation, Size};

use super::language::Language;
use super::random::Random;

/// No sentence is planned to be longer than this.
const LONGEST: usize = 1 << 20;

pub(super) struct Deriver {
    language: Language,
    /// By production.
    sides: Vec<Vec<usize>>,
    /// By symbol, as are those below: the productions that derive some text.
    choices: Vec<Vec<usize>>,
    shortest: Vec<Derivation>,
    /// Whether it derives texts of any length.
    grows: Vec<bool>,
    /// Whether one sentence can hold it any number of times.
    repeats: Vec<bool>,
}

impl Deriver {
    pub fn new(language: Language, can_spell: impl Fn(usize) -> bool) -> Self {
        let productions = language.productions();
        let terminals = 0..language.tables.terminals.len();
        let leaves: Vec<Size> = terminals.map(|it| if can_spell(it) { Size::TOKEN } else { Size::ENDLESS }).collect();
        let shortest = shortest::derivations(&leaves, language.outline.rules.len(), &productions);
        let mut choices = alloc::vec![Vec::new(); shortest.len()];
        let mut uses = Vec::new();
        for (production, (rule, side)) in productions.iter().enumerate() {
            if least(&shortest, side) <= LONGEST {
                choices[*rule].push(production);
                uses.extend(side.iter().map(|&used| (*rule, used)));
            }
        }
        let grows = lead_to_cycles(shortest.len(), uses.clone());
        let repeats = lead_to_cycles(shortest.len(), uses.into_iter().map(|(user, used)| (used, user)).collect());
        let sides = productions.into_iter().map(|(_, side)| side).collect();
        Self { language, sides, choices, shortest, grows, repeats }
    }

    pub fn sentence(&self, size: usize, random: &mut Random) -> Option<Vec<usize>> {
        let derived = self.derive(size.min(LONGEST), random)?;
        Some(if self.language.tables.backtracks() { derived } else { self.conform(derived) })
    }

    fn derive(&self, size: usize, random: &mut Random) -> Option<Vec<usize>> {
        let terminals = self.language.tables.terminals.len();
        let start = terminals + self.language.outline.entries.get(self.language.entry);
        // Each node's symbol, and its children.
        let mut nodes = alloc::vec![(start, 0..0)];
        let mut open = alloc::vec![0];
        // The length of the sentence, if each open symbol took its shortest way.
        let mut length = self.shortest[start].size.tokens;
        // How many of the open symbols could make the sentence longer without end.
        let mut growing = usize::from(self.grows[start]);
        // However small the size, and however long the shortest sentence, there is some room to choose.
        let limit = size.max(length.checked_add(1).filter(|&it| it <= LONGEST)?);
        // Some sentences always grow a rule in the same way, or its short alternatives might never get their turn.
        let habit = (random.below(4) == 0).then_some(random.0);
        while !open.is_empty() {
            let node = open.swap_remove(random.below(open.len()));
            let rule = nodes[node].0;
            growing -= usize::from(self.grows[rule]);
            let must_grow = growing == 0 && 4 * length < 3 * size;
            let production = if length < limit {
                self.choose(rule, must_grow, habit, random)?
            } else {
                self.shortest[rule].production?
            };
            length += least(&self.shortest, &self.sides[production]) - self.shortest[rule].size.tokens;
            nodes[node].1 = nodes.len()..nodes.len() + self.sides[production].len();
            for &symbol in &self.sides[production] {
                if symbol >= terminals {
                    open.push(nodes.len());
                }
                growing += usize::from(self.grows[symbol]);
                nodes.push((symbol, 0..0));
            }
            // Rules that derive nothing can grow a tree without making it longer.
            if nodes.len() > 100 * limit + 10_000 {
                return None;
            }
        }

        // The sentence is the leaves, from left to right.
        let mut sentence = Vec::new();
        let mut pending = alloc::vec![0];
        while let Some((symbol, children)) = pending.pop().map(|node| nodes[node].clone()) {
            if symbol < terminals {
                sentence.push(symbol);
            }
            pending.extend(children.rev());
        }
        Some(sentence)
    }

    /// A rule that stands only once would never get its short alternatives if it always had to grow.
    fn choose(&self, rule: usize, must_grow: bool, habit: Option<u64>, random: &mut Random) -> Option<usize> {
        let mut growers = Vec::new();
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
    fn conform(&self, derived: Vec<usize>) -> Vec<usize> {
        let Language { grammar, tables, entry, .. } = self.language;
        let engine = &*(grammar.new_engine)();
        let base = [engine.start(entry) as u16];
        let (probe, mut stack) = (Probe::new(tables, engine, &base), Overlay::of(&base));
        let mut sentence = Vec::new();
        for terminal in derived {
            if probe.at(&stack).takes(terminal) && probe.feed(&mut stack, terminal, &mut ()).is_ok() {
                sentence.push(terminal);
            }
        }
        let escape = Escape::new(Probe::new(tables, engine, &base), stack);
        sentence.extend(escape.map(|(terminal, _)| terminal));
        sentence
    }
}

fn least(shortest: &[Derivation], side: &[usize]) -> usize {
    side.iter().fold(0, |sum, &symbol| shortest[symbol].size.tokens.saturating_add(sum))
}

/// Marks the nodes from which a path can go on for ever, by dropping the edges to dead ends until there are none.
fn lead_to_cycles(nodes: usize, mut edges: Vec<(usize, usize)>) -> Vec<bool> {
    loop {
        let mut goes_on = alloc::vec![false; nodes];
        let before = edges.len();
        for &(from, _) in &edges {
            goes_on[from] = true;
        }
        edges.retain(|&(_, to)| goes_on[to]);
        if edges.len() == before {
            return goes_on;
        }
    }
}
