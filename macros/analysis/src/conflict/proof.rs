//! Shares the search for ambiguity among the clashes. A proof is the record of a search that succeeded, and trees are
//! grown from it only if it is shown.

use std::slice::Iter;

use super::atlas::{Atlas, Place, PlaceInfo};
use super::clash::{Clash, Fork};
use super::tree::Tree;
use super::unify;
use crate::grammar::{Production, Symbol, Terminal};

#[derive(Clone, Copy)]
pub enum Move {
    /// Go on from this place. All that has been derived so far is the symbol before its dot.
    Climb(Place),
    /// Derive the next symbol by this production.
    Expand(Production),
    /// Give the next symbol its shortest text.
    Skip,
    /// Give the next symbol its shortest text that begins with the conflict's token.
    Lead,
}

pub struct Proof {
    pub token: Terminal,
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
        let mut moves: Iter<'_, Move> = self.moves[side].iter();
        let mut tree: Option<Tree> = None;
        while let Some(&Move::Climb(place)) = moves.next() {
            let place: &PlaceInfo<'_> = &atlas.places[place];
            let mut children: Vec<Tree> =
                atlas.shortest.trees(&place.before[..place.before.len() - usize::from(tree.is_some())])?;
            children.extend(tree);
            children.extend(self.row(atlas, place.after, &mut moves)?);
            tree = Some(Tree::Node(place.production, children));
        }
        tree
    }

    fn row(&self, atlas: &Atlas<'_>, symbols: &[Symbol], moves: &mut Iter<'_, Move>) -> Option<Vec<Tree>> {
        let grow = |&symbol: &Symbol| match *moves.next()? {
            Move::Expand(production) => {
                Some(Tree::Node(production, self.row(atlas, &atlas.grammar.productions[production].symbols, moves)?))
            }
            Move::Lead => atlas.leading(symbol, self.token),
            Move::Skip | Move::Climb(_) => atlas.shortest.tree(symbol),
        };
        symbols.iter().map(grow).collect()
    }
}

/// For each round: the steps that a clash is allowed, and for how many tokens a pair of choices may fail. Most proofs
/// are found at once, so no hard case may starve an easy one; and clashes that differ only in their token fare alike.
const ROUNDS: [(usize, usize); 3] = [(400, 6), (4_000, 3), (30_000, 1)];
/// The steps that a round may spend on searches that fail, and on all.
const WASTED_STEPS: usize = 90_000;
const STEPS: usize = 1_000_000;

/// Looks for a proof of ambiguity for each clash that could have one.
pub fn prove(atlas: &Atlas<'_>, clashes: &mut [Clash]) {
    for (allowance, patience) in ROUNDS {
        let (mut spent, mut wasted): (usize, usize) = (0, 0);
        for alike in clashes.chunk_by_mut(|left, right| left.signature.0 == right.signature.0) {
            let mut failures: usize = 0;
            for clash in alike.iter_mut().filter(|clash| clash.proof.is_none() && !clash.artefact) {
                if failures == patience || wasted >= WASTED_STEPS || spent >= STEPS {
                    break;
                }
                let places = |fork: &Fork| fork.map(|(production, dot)| atlas.place(production, dot));
                let forks: Vec<[Place; 2]> = clash.forks.iter().map(places).collect();
                let (proof, steps) = unify::search(atlas, &forks, clash.token, allowance);
                spent += steps;
                match proof {
                    Some(proof) => clash.prove(atlas, proof),
                    None => (wasted, failures) = (wasted + steps, failures + usize::from(steps >= allowance)),
                }
            }
        }
    }
}
