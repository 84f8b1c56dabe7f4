//! The sets behind a top-down conflict, and how its token got into FOLLOW.

use super::clash::{Choice, Clash};
use super::context::{self, Demands};
use super::grammar_index::GrammarIndex;
use crate::bits::Bits;
use crate::grammar::{Production, Rule, Terminal};
use crate::ll;
use crate::vectors::CollectVec;

#[derive(Debug)]
pub struct Overlap {
    /// For each choice: FIRST of what it parses from here on, and whether that can be empty.
    pub first: [(Bits, bool); 2],
    /// The rule that the first choice belongs to, and what can follow it here.
    pub rule: Rule,
    pub follow: Bits,
    /// If the first choice is open to the token only because it follows: the uses that hand it down, each a production
    /// and the position of a rule in it. The first is a use of `rule`, and each but the last ends its production. The
    /// last has the token after it, or else ends an entry.
    pub route: Vec<(Production, usize)>,
}

impl Overlap {
    pub(super) fn new(written: &GrammarIndex<'_>, table: &ll::Table, clash: &Clash) -> Self {
        let branches = clash.item_pairs[0].map(|(branch, _)| &table.rewritten.productions[branch]);
        let first = branches.map(|branch| table.sets.first_of(&branch.symbols));
        let owner = |production: Production| written.grammar.productions[production].rule;
        let rule = clash.choices[0].production().map_or(table.form.goals[branches[0].rule.0].rule, owner);
        let finished = matches!(clash.choices[0], Choice::Leave(_));
        let route =
            if first[0].0.contains(clash.token.0) { Vec::new() } else { route(written, rule, clash.token, finished) };
        Self { first, rule, follow: table.sets.follow[branches[0].rule].clone(), route }
    }
}

fn route(index: &GrammarIndex<'_>, rule: Rule, token: Terminal, finished: bool) -> Vec<(Production, usize)> {
    let demands = Demands { prefix: None, token: Some(token), finished };
    let mut items = context::find(index, rule, demands).unwrap_or_default();
    if let Some(source) = items.iter().position(|item| index.items[item.next()].first.contains(token.0)) {
        items.truncate(source + 1);
    }
    items.iter().map(|&item| (index.items[item].production, index.items[item].before.len())).collect_vec()
}
