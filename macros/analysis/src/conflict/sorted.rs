//! Puts things in order, so that no message depends on the order in which they were found.

use std::collections::BTreeSet;

pub fn sorted_set<T: Ord>(members: impl Iterator<Item = T>) -> Vec<T> {
    members.collect::<BTreeSet<T>>().into_iter().collect()
}
