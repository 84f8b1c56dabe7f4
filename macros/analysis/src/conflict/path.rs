//! Dijkstra's search, on a graph that is made as it is explored.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::hash::Hash;

use crate::vectors::CollectVec;

/// The edges that one search may look at.
const BUDGET: usize = 100_000;

/// The labels along a cheapest path to a goal. `edges` gives the cost, label and target of each edge from a node.
pub fn cheapest<N: Clone + Eq + Hash, L: Copy>(
    start: N,
    is_goal: impl Fn(&N) -> bool,
    edges: impl Fn(&N) -> Vec<(usize, L, N)>,
) -> Option<Vec<L>> {
    // Each visit holds a node, and the visit and label by which it was reached.
    let mut visits: Vec<(N, Option<(usize, L)>)> = vec![(start, None)];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    let mut done = HashSet::new();
    while let Some(Reverse((cost, visit))) = queue.pop() {
        let node = visits[visit].0.clone();
        if is_goal(&node) {
            let back = std::iter::successors(visits[visit].1, |&(earlier, _)| visits[earlier].1);
            let mut labels = back.map(|(_, label)| label).collect_vec();
            labels.reverse();
            return Some(labels);
        }
        if visits.len() < BUDGET && done.insert(node.clone()) {
            for (price, label, target) in edges(&node) {
                queue.push(Reverse((cost + price, visits.len())));
                visits.push((target, Some((visit, label))));
            }
        }
    }
    None
}
