//! Collecting and sorting, in little code.
//!
//! The macro's crates are compiled without optimisation in every user's first build, and most of that time goes on copies
//! of the standard library's generic code. Each use of `collect` brings a dozen functions of its own, and each sort over
//! thirty. These do the same jobs with two or three, so use them here and in the code generator.

use std::cmp::Ordering;

/// Up to this length, an insertion sort is the quickest.
const SHORT: usize = 12;

pub trait CollectVec: Iterator + Sized {
    /// As `collect::<Vec<_>>()`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

pub trait Order<T> {
    /// As `sort`: it is stable.
    fn order(&mut self)
    where
        T: Ord;

    /// As `sort_by_key`.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order(&mut self)
    where
        T: Ord,
    {
        order_by(self, &T::cmp);
    }

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        order_by(self, &|one, other| key(one).cmp(&key(other)));
    }
}

/// The members in order, each once.
pub fn sorted_set<T: Ord>(members: impl Iterator<Item = T>) -> Vec<T> {
    let mut members = members.collect_vec();
    members.order();
    members.dedup();
    members
}

fn order_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    if items.len() > SHORT {
        for (one, other) in swaps(items.len(), &|one, other| compare(&items[one], &items[other])) {
            items.swap(one, other);
        }
        return;
    }
    for unsorted in 1..items.len() {
        let mut at = unsorted;
        while at > 0 && compare(&items[at - 1], &items[at]).is_gt() {
            items.swap(at - 1, at);
            at -= 1;
        }
    }
}

/// The swaps that sort so many items. It knows them only by their indexes, and so is compiled once.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    // For each place, the index of the item that belongs there.
    let mut sources = (0..count).collect_vec();
    sources.sort_by(|&one, &other| compare(one, other));

    // That is a permutation, and each of its cycles is followed once. A place that is done becomes its own source.
    let mut swaps = Vec::new();
    for first in 0..count {
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}
