//! Finds the shortest way up from a rule to an entry: the context that makes a whole sentence of an example.

use super::grammar_index::{GrammarIndex, Item};
use super::path;
use crate::grammar::{Rule, Symbol, Terminal};
use crate::vectors::CollectVec;

/// What a context must be like.
#[derive(Clone, Copy, Default)]
pub struct Demands<'a> {
    /// Exactly these symbols stand before the rule.
    pub prefix: Option<&'a [Symbol]>,
    /// This token can come next after the rule.
    pub token: Option<Terminal>,
    /// The rule has left its loop, so it is not the first symbol of one of its own productions.
    pub finished: bool,
}

/// A rule that the climb has reached, and the demands that are still open there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    rule: Rule,
    /// How many symbols at the start of the prefix are still to be met.
    prefix: usize,
    token: Option<Terminal>,
    finished: bool,
}

/// The items just before the rule and before each of its ancestors, from the inside outwards.
pub fn find(index: &GrammarIndex<'_>, rule: Rule, demands: Demands<'_>) -> Option<Vec<Item>> {
    let climb = |inner: &Node, item: Item| {
        let user = &index.items[item];
        let rest = &index.items[item.next()];
        let prefix = match demands.prefix {
            Some(prefix) => prefix[..inner.prefix].strip_suffix(user.before)?.len(),
            None => 0,
        };
        // Unless the rest of this production can begin with the token, it must vanish and leave that to an ancestor.
        let token = inner.token.filter(|token| !rest.first.contains(token.0));
        let loops = user.rule == inner.rule && user.before.is_empty();
        let fits = (token.is_none() || rest.nullable) && !(inner.finished && loops);
        let outer = Node { rule: user.rule, prefix, token, finished: false };
        fits.then(|| (index.surroundings(item), item, outer))
    };
    let is_top = |node: &Node| {
        let may_end = node.token.is_none_or(|token| token == Terminal::END);
        node.prefix == 0 && may_end && index.grammar.entries.contains(&node.rule)
    };
    let prefix = demands.prefix.map_or(0, <[Symbol]>::len);
    let start = Node { rule, prefix, token: demands.token, finished: demands.finished };
    path::cheapest(start, is_top, |node| {
        index.uses[node.rule].iter().filter_map(|&item| climb(node, item)).collect_vec()
    })
}
