//! Shares the search for ambiguity among the clashes. A proof is the record of a search that succeeded, and trees are
//! grown from it only if it is shown.

use std::slice::Iter;

use super::atlas::{Atlas, Place};
use super::clash::{Clash, Fork};
use super::evidence::{Example, Witness};
use super::shortest::TOO_LONG;
use super::tree::Tree;
use super::unify::{self, Guide};
use crate::grammar::{Production, Symbol, Terminal};

#[derive(Clone, Copy)]
pub enum Move {
    /// Go on from this place. All that has been derived so far is the symbol before its dot.
    Climb(Place),
    /// Derive the next symbol by this production.
    Expand(Production),
    /// Give the next symbol its shortest text.
    Skip,
    /// Give the next symbol its shortest text that begins with this token.
    Lead(Terminal),
}

pub struct Proof {
    /// Where the two sides part.
    pub fork: [Place; 2],
    /// For each side. The first move climbs to the side's place in the fork.
    pub moves: [Vec<Move>; 2],
    /// About how many tokens the text has.
    pub length: usize,
}

impl Proof {
    /// Two trees of one rule and one text.
    pub fn trees(&self, atlas: &Atlas<'_>) -> Option<[Tree; 2]> {
        Some([self.tree(atlas, 0)?, self.tree(atlas, 1)?])
    }

    fn tree(&self, atlas: &Atlas<'_>, side: usize) -> Option<Tree> {
        let mut moves = self.moves[side].iter();
        let mut tree = None;
        while let Some(&Move::Climb(place)) = moves.next() {
            let place = &atlas.places[place];
            let mut children =
                atlas.shortest.trees(&place.before[..place.before.len() - usize::from(tree.is_some())])?;
            children.extend(tree);
            children.extend(row(atlas, place.after, &mut moves)?);
            tree = Some(Tree::Node(place.production, children));
        }
        tree
    }
}

fn row(atlas: &Atlas<'_>, symbols: &[Symbol], moves: &mut Iter<'_, Move>) -> Option<Vec<Tree>> {
    let grow = |&symbol: &Symbol| match *moves.next()? {
        Move::Expand(it) => Some(Tree::Node(it, row(atlas, &atlas.grammar.productions[it].symbols, moves)?)),
        Move::Lead(token) => atlas.leading(symbol, token),
        Move::Skip | Move::Climb(_) => atlas.shortest.tree(symbol),
    };
    symbols.iter().map(grow).collect()
}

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

const ROUNDS: [Round; 4] = [
    Round { allowance: 400, patience: 6, guided: false },
    Round { allowance: 4_000, patience: 3, guided: false },
    Round { allowance: 10_000, patience: 1, guided: true },
    Round { allowance: 30_000, patience: 1, guided: false },
];
/// The steps that a round may spend on searches that fail, and on all.
const WASTED_STEPS: usize = 90_000;
const STEPS: usize = 1_000_000;
/// What it counts for to find a clash's examples.
const EXAMPLE_STEPS: usize = 10_000;

/// Looks for a proof of ambiguity for each clash that could have one.
pub fn prove(atlas: &Atlas<'_>, witness: &Witness<'_>, clashes: &mut [Clash]) {
    for round in ROUNDS {
        let mut spent = 0;
        let mut wasted = 0;
        for alike in clashes.chunk_by_mut(|left, right| left.signature.0 == right.signature.0) {
            let mut failures = 0;
            for clash in alike.iter_mut().filter(|clash| clash.proof.is_none() && !clash.artefact) {
                if failures == round.patience || wasted >= WASTED_STEPS || spent >= STEPS {
                    break;
                }
                let (proof, steps) = round.attempt(atlas, witness, clash);
                spent += steps;
                match proof {
                    Some(proof) => clash.prove(atlas, proof),
                    None => (wasted, failures) = (wasted + steps, failures + usize::from(steps >= round.allowance)),
                }
            }
        }
    }
}

impl Round {
    fn attempt(&self, atlas: &Atlas<'_>, witness: &Witness<'_>, clash: &Clash) -> (Option<Proof>, usize) {
        let places = |fork: &Fork| fork.map(|(production, dot)| atlas.place(production, dot));
        let forks: Vec<[Place; 2]> = clash.forks.iter().map(places).collect();
        if !self.guided {
            let guide = Guide { stack: None, script: &[clash.token], limit: TOO_LONG };
            return unify::search(atlas, &forks, guide, self.allowance);
        }
        let mut spent = EXAMPLE_STEPS;
        let proof = witness.examples(clash).into_iter().flatten().find_map(|Example { after, stack, .. }| {
            let script = Some([after, vec![Terminal::END]].concat()).filter(|it| it[0] == clash.token)?;
            let whole: Vec<Symbol> =
                stack.iter().copied().chain(script.iter().copied().map(Symbol::Terminal)).collect();
            let guide = Guide { stack: Some(&stack), script: &script, limit: atlas.shortest.length(&whole) };
            let (proof, steps) = unify::search(atlas, &forks, guide, self.allowance);
            spent += steps;
            proof
        });
        (proof, spent)
    }
}
