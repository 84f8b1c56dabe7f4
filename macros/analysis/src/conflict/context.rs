//! Finds the shortest way up from a rule to an entry: the context that makes a whole sentence of an example.

use super::atlas::{Atlas, Place};
use super::path;
use crate::grammar::{Rule, Symbol, Terminal};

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

/// The places just before the rule and before each of its ancestors, from the inside outwards.
pub fn find<'a>(atlas: &Atlas<'_>, rule: Rule, demands: Demands<'a>) -> Option<Vec<Place>> {
    /// A rule, and what is left of the demands: the prefix by its length.
    type Node = (Rule, usize, Option<Terminal>, bool);
    let climb = |&(inner, length, token, finished): &Node, place: Place| -> Option<(usize, Place, Node)> {
        let user = &atlas.places[place];
        let rest = &atlas.places[place.next()];
        let length = match demands.prefix {
            Some(prefix) => prefix[..length].strip_suffix(user.before)?.len(),
            None => 0,
        };
        let token = token.filter(|token| !rest.first.contains(token.0));
        let loops = user.rule == inner && user.before.is_empty();
        ((token.is_none() || rest.nullable) && !(finished && loops))
            .then(|| (atlas.surroundings(place), place, (user.rule, length, token, false)))
    };
    path::cheapest(
        (rule, demands.prefix.map_or(0, <[Symbol]>::len), demands.token, demands.finished),
        |&(rule, length, token, _)| {
            length == 0 && token.is_none_or(|token| token == Terminal::END) && atlas.grammar.entries.contains(&rule)
        },
        |node| atlas.uses[node.0].iter().filter_map(|&place| climb(node, place)).collect(),
    )
}
