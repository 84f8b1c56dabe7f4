//! The shortest text of each symbol, for examples of conflicts in the macro and for random sentences in the runtime.

use alloc::vec;
use alloc::vec::Vec;

/// How large a derivation is. Fewer tokens come first, then fewer keywords, and then fewer nodes. The sums saturate,
/// since a few rules can make a shortest text exponentially long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    pub tokens: usize,
    pub keywords: usize,
    pub nodes: usize,
}

impl Size {
    pub const TOKEN: Self = Self { tokens: 1, keywords: 0, nodes: 1 };
    /// The size of a symbol that derives no text.
    pub const ENDLESS: Self = Self { tokens: usize::MAX, keywords: 0, nodes: usize::MAX };
}

#[derive(Clone, Copy, Debug)]
pub struct Derivation {
    pub size: Size,
    /// The production at its root. `None` for a terminal, and for a rule that derives no text.
    pub production: Option<usize>,
}

/// The smallest derivation of each symbol. The symbols are the terminals, whose sizes are given,
/// and then the rules. A production is its left-hand side and its right-hand side.
pub fn derivations(terminals: &[Size], rules: usize, productions: &[(usize, Vec<usize>)]) -> Vec<Derivation> {
    let leaf = |&size: &Size| Derivation { size, production: None };
    let mut best: Vec<Derivation> = terminals.iter().map(leaf).collect();
    best.resize(terminals.len() + rules, Derivation { size: Size::ENDLESS, production: None });
    let mut users = vec![Vec::new(); best.len()];
    for (production, (_, side)) in productions.iter().enumerate() {
        for &symbol in side {
            users[symbol].push(production);
        }
    }
    // Whenever a rule gets shorter, the productions that use it are weighed again.
    let mut pending: Vec<usize> = (0..productions.len()).collect();
    while !pending.is_empty() {
        for production in core::mem::take(&mut pending) {
            let (rule, side) = &productions[production];
            let size = side.iter().fold(Size { tokens: 0, keywords: 0, nodes: 1 }, |sum, &symbol| Size {
                tokens: sum.tokens.saturating_add(best[symbol].size.tokens),
                keywords: sum.keywords.saturating_add(best[symbol].size.keywords),
                nodes: sum.nodes.saturating_add(best[symbol].size.nodes),
            });
            if size.tokens < usize::MAX && size < best[*rule].size {
                best[*rule] = Derivation { size, production: Some(production) };
                pending.extend(&users[*rule]);
            }
        }
    }
    best
}
