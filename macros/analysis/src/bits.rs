//! A set of small numbers, one bit each.

use crate::vectors::CollectVec;

/// Sets that are combined must have been made with the same capacity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bits {
    words: Vec<u64>,
}

impl Bits {
    /// The empty set, with room for `0..capacity`.
    pub fn new(capacity: usize) -> Self {
        Self { words: vec![0; capacity.div_ceil(64)] }
    }

    #[inline(always)]
    pub fn contains(&self, member: usize) -> bool {
        self.words.as_slice()[member / 64] & (1 << (member % 64)) != 0
    }

    /// Adds a member, and says whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, member: usize) -> bool {
        let word = &mut self.words.as_mut_slice()[member / 64];
        let before = *word;
        *word |= 1 << (member % 64);
        *word != before
    }

    /// Adds the members of a set whose capacity is no larger, and says whether any is new.
    pub fn union(&mut self, other: &Self) -> bool {
        let ours: &mut [u64] = &mut self.words;
        let theirs: &[u64] = &other.words;
        let mut added: u64 = 0;
        // Unoptimised, this loop is several times as fast as one over zipped iterators.
        let mut index = 0;
        while index < theirs.len() {
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
            index += 1;
        }
        added != 0
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    /// The members that `other` lacks.
    pub fn difference(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    /// Keeps the members that are in `other`, after its words have been flipped by `flip`.
    fn masked(&self, other: &Self, flip: u64) -> Self {
        let mut words = self.words.clone();
        let ours: &mut [u64] = &mut words;
        let theirs: &[u64] = &other.words;
        let mut index = 0;
        while index < ours.len() {
            ours[index] &= theirs[index] ^ flip;
            index += 1;
        }
        Self { words }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let ours: &[u64] = &self.words;
        let theirs: &[u64] = &other.words;
        let mut index = 0;
        while index < ours.len() && ours[index] & theirs[index] == 0 {
            index += 1;
        }
        index < ours.len()
    }

    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// The least member.
    pub fn first(&self) -> Option<usize> {
        let index = self.words.iter().position(|&word| word != 0)?;
        Some(index * 64 + self.words[index].trailing_zeros() as usize)
    }

    /// Shrinks the capacity, and returns the members that no longer fit, each less `capacity`.
    pub fn split_off(&mut self, capacity: usize) -> Vec<usize> {
        let beyond = (capacity..self.words.len() * 64).filter(|&member| self.contains(member));
        let beyond = beyond.map(|member| member - capacity).collect_vec();
        self.words.truncate(capacity / 64 + 1);
        if let Some(last) = self.words.get_mut(capacity / 64) {
            *last &= (1 << (capacity % 64)) - 1;
        }
        self.words.truncate(capacity.div_ceil(64));
        beyond
    }

    /// The members, in rising order.
    pub fn members(&self) -> Vec<usize> {
        let mut members = Vec::new();
        for (index, &word) in self.words.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                members.push(index * 64 + rest.trailing_zeros() as usize);
                rest &= rest - 1;
            }
        }
        members
    }
}
