//! Shares a budget of steps among the clashes, to prove as many of them ambiguous as it can.

use super::clash::{Clash, ItemPair};
use super::evidence::{Example, ExampleFinder};
use super::grammar_index::{GrammarIndex, Item};
use super::proof::Proof;
use super::shortest::TOO_LONG;
use super::unify::{self, Guide};
use crate::grammar::{Symbol, Terminal};
use crate::vectors::{CollectVec, Order};

/// One pass over the clashes that are still unproved. The cheap come first, so that no hard case starves an easy one.
struct Round {
    /// The steps for one search.
    allowance: usize,
    /// For how many tokens a pair of choices may fail. Clashes that differ only in their token tend to fare alike.
    patience: usize,
    /// Whether to follow the clash's two examples. A text that needs one choice is often open to the other as well, and
    /// a search that knows its text has few ways to go wrong.
    guided: bool,
}

/// What it counts for to find a clash's examples.
const EXAMPLE_STEPS: usize = 10_000;

const ROUNDS: [Round; 4] = [
    Round { allowance: 400, patience: 6, guided: false },
    Round { allowance: 4_000, patience: 3, guided: false },
    Round { allowance: 10_000, patience: 1, guided: true },
    Round { allowance: 30_000, patience: 1, guided: false },
];
/// The steps that a round may spend on searches that fail, and on all.
const WASTED_STEPS: usize = 90_000;
const STEPS: usize = 1_000_000;
/// The first proof tells the user most, so a round may waste this many steps while there is none.
const WASTED_STEPS_UNPROVED: usize = 400_000;
/// The same, in a build that may well be a clean one.
const WASTED_STEPS_ROUTINE: usize = 30_000;

pub enum Effort {
    /// The build fails in any case, and a proof makes its message better.
    Thorough,
    /// Every build of the grammar pays for the search.
    Routine,
}

/// Looks for a proof of ambiguity for each clash that could have one.
pub fn prove(index: &GrammarIndex<'_>, finder: &ExampleFinder<'_>, clashes: &mut [Clash], effort: Effort) {
    let mut may_waste = if let Effort::Routine = effort { WASTED_STEPS_ROUTINE } else { WASTED_STEPS_UNPROVED };
    for round in ROUNDS {
        let mut spent = 0;
        let mut wasted = 0;
        for alike in clashes.chunk_by_mut(|left, right| left.signature.choices == right.signature.choices) {
            let mut failures = 0;
            let mut open = alike.iter_mut().filter(|clash| clash.proof.is_none() && !clash.artefact).collect_vec();
            // If the budget lasts for only one of them, that should be the name and not one of its keywords.
            open.order_by_key(|clash| index.keywords[clash.token.0]);
            for clash in open {
                if failures == round.patience || wasted >= may_waste || spent >= STEPS {
                    break;
                }
                let (proof, steps) = round.attempt(index, finder, clash);
                spent += steps;
                match proof {
                    Some(proof) => {
                        clash.prove(index, proof);
                        may_waste = may_waste.min(WASTED_STEPS);
                    }
                    None => (wasted, failures) = (wasted + steps, failures + usize::from(steps >= round.allowance)),
                }
            }
        }
    }
}

impl Round {
    fn attempt(&self, index: &GrammarIndex<'_>, finder: &ExampleFinder<'_>, clash: &Clash) -> (Option<Proof>, usize) {
        let items = |item_pair: &ItemPair| item_pair.map(|(production, dot)| index.item(production, dot));
        let item_pairs: Vec<[Item; 2]> = clash.item_pairs.iter().map(items).collect_vec();
        if !self.guided {
            let guide = Guide { stack: None, script: &[clash.token], limit: TOO_LONG };
            return unify::search(index, &item_pairs, guide, self.allowance);
        }
        let mut spent = EXAMPLE_STEPS;
        let proof = finder.examples(clash).into_iter().flatten().find_map(|Example { after, stack, .. }| {
            let script = Some([after, vec![Terminal::END]].concat()).filter(|it| it[0] == clash.token)?;
            let whole = stack.iter().copied().chain(script.iter().copied().map(Symbol::Terminal)).collect_vec();
            let guide = Guide { stack: Some(&stack), script: &script, limit: index.shortest.length(&whole) };
            let (proof, steps) = unify::search(index, &item_pairs, guide, self.allowance);
            spent += steps;
            proof
        });
        (proof, spent)
    }
}
