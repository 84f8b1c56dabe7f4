//! Algorithms on directed graphs, given as lists of successors. None of them recurses.

use std::collections::VecDeque;

use crate::bits::Bits;
use crate::vectors::{CollectVec, Order};

/// A frame of the depth-first search in [`components`].
struct Visit {
    node: usize,
    /// Its height on the stack of nodes whose component is still open, from 1.
    height: usize,
    /// How many of its edges have been followed.
    done: usize,
}

/// The strongly connected components, each after all that it reaches (Tarjan).
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut lowest = vec![UNSEEN; edges.len()];
    let lowest: &mut [usize] = &mut lowest;
    let mut open = Vec::new();
    let mut components = Vec::new();
    let mut visits = Vec::new();
    for root in 0..edges.len() {
        if lowest[root] == UNSEEN {
            visits.push(Visit { node: root, height: 1, done: 0 });
        }
        while let Some(Visit { node, height, mut done }) = visits.pop() {
            if lowest[node] == UNSEEN {
                open.push(node);
                lowest[node] = height;
            }
            let successors: &[usize] = &edges[node];
            while done < successors.len() && lowest[successors[done]] != UNSEEN {
                if lowest[successors[done]] < lowest[node] {
                    lowest[node] = lowest[successors[done]];
                }
                done += 1;
            }
            if done < successors.len() {
                visits.push(Visit { node, height, done });
                visits.push(Visit { node: successors[done], height: open.len() + 1, done: 0 });
            } else if lowest[node] == height {
                let component = open.split_off(height - 1);
                for &member in &component {
                    lowest[member] = DONE;
                }
                components.push(component);
            }
        }
    }
    components
}

/// The components that hold a cycle.
pub fn cyclic_components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut cyclic = components(edges);
    cyclic.retain(|members| members.len() > 1 || edges[members[0]].contains(&members[0]));
    for members in &mut cyclic {
        members.order();
    }
    cyclic.order();
    cyclic
}

/// Grows each node's set until it includes those of its successors: DeRemer and Pennello's *digraph*.
pub fn close(sets: &mut [Bits], edges: &[Vec<usize>]) {
    for component in components(edges) {
        let mut all = sets[component[0]].clone();
        for &member in &component {
            all.union(&sets[member]);
            for &successor in &edges[member] {
                all.union(&sets[successor]);
            }
        }
        for &member in &component {
            sets[member].union(&all);
        }
    }
}

/// The nodes of a shortest path of at least one edge, without its last node.
pub fn path(edges: &[Vec<usize>], from: usize, to: usize) -> Option<Vec<usize>> {
    let mut parents = vec![None; edges.len()];
    let mut queue = VecDeque::from([from]);
    while let Some(node) = queue.pop_front() {
        for &successor in &edges[node] {
            if successor == to {
                let mut path = std::iter::successors(Some(node), |&at| parents[at]).collect_vec();
                path.reverse();
                return Some(path);
            }
            if successor != from && parents[successor].is_none() {
                parents[successor] = Some(node);
                queue.push_back(successor);
            }
        }
    }
    None
}

/// Marks the nodes that can be reached from `roots`.
pub fn reachable<S: IntoIterator<Item = usize>>(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    mut successors: impl FnMut(usize) -> S,
) -> Vec<bool> {
    let mut seen = vec![false; count];
    let mut pending = roots.into_iter().collect_vec();
    for &root in &pending {
        seen[root] = true;
    }
    while let Some(node) = pending.pop() {
        for successor in successors(node) {
            if !seen[successor] {
                seen[successor] = true;
                pending.push(successor);
            }
        }
    }
    seen
}
