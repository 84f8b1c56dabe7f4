//! Gives the lexer's automaton the shape of structured code, after Ramsey ("Beyond Relooper").
//!
//! Rust has no `goto`, but it has labelled loops and blocks. A state's code stands within that of its immediate
//! dominator. A move back to a dominator continues a loop. A state that several others lead to comes just after a block,
//! which they break out of. So each state is written once, and every move is a plain jump.
//!
//! That fails for a loop with two ways in, as `([^\\]|\\.)+` has. The writer then copies the few states that it must.

use std::collections::{HashMap, HashSet};

use gramlet_analysis::vectors::CollectVec;

/// A state that is written as code.
#[derive(Default)]
pub struct Node {
    /// Its place in reverse post-order.
    rank: usize,
    /// `None` if that is the root.
    dominator: Option<usize>,
    /// The states that lead forward to it. `None` stands for the root.
    pub sources: Vec<Option<usize>>,
}

pub struct Flow {
    pub nodes: HashMap<usize, Node>,
    /// In reverse post-order.
    pub order: Vec<usize>,
}

impl Flow {
    /// `successors` gives those of a state, or of the root, that are to be written.
    pub fn new(successors: impl Fn(Option<usize>) -> Vec<usize>) -> Self {
        let mut order = Vec::new();
        let mut seen = HashSet::new();
        let mut path = vec![(None, successors(None))];
        while let Some((state, unvisited)) = path.last_mut() {
            match unvisited.pop() {
                Some(next) if seen.insert(next) => path.push((Some(next), successors(Some(next)))),
                Some(_) => {}
                None => {
                    order.extend(*state);
                    path.pop();
                }
            }
        }
        order.reverse();
        let nodes = order.iter().enumerate().map(|(rank, &state)| (state, Node { rank, ..Node::default() })).collect();
        let mut flow = Self { nodes, order: order.clone() };
        for source in [None].into_iter().chain(order.into_iter().map(Some)) {
            for target in successors(source) {
                if flow.rank(source) < flow.rank(Some(target)) {
                    let node = &flow.nodes[&target];
                    let dominator = if node.sources.is_empty() { source } else { flow.meet(node.dominator, source) };
                    let node = flow.nodes.entry(target).or_default();
                    node.dominator = dominator;
                    node.sources.push(source);
                }
            }
        }
        flow
    }

    fn rank(&self, state: Option<usize>) -> Option<usize> {
        state.map(|state| self.nodes[&state].rank)
    }

    /// The nearest state that dominates both.
    fn meet(&self, mut one: Option<usize>, mut other: Option<usize>) -> Option<usize> {
        while one != other {
            let later = if self.rank(one) > self.rank(other) { &mut one } else { &mut other };
            *later = later.and_then(|state| self.nodes[&state].dominator);
        }
        one
    }

    /// The states whose code follows that of this one, in their order.
    pub fn merges(&self, state: Option<usize>) -> Vec<usize> {
        let is_merge = |it: &usize| self.nodes[it].dominator == state && self.nodes[it].sources.len() > 1;
        self.order.iter().copied().filter(is_merge).collect_vec()
    }
}
