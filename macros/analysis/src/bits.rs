//! A set of small numbers, one bit each.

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
        Self { words: self.words.iter().zip(&other.words).map(|(ours, theirs)| ours & theirs).collect() }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(ours, theirs)| ours & theirs != 0)
    }

    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// Shrinks the capacity, and returns the members that no longer fit, each less `capacity`.
    pub fn split_off(&mut self, capacity: usize) -> Vec<usize> {
        let beyond = (capacity..self.words.len() * 64).filter(|&member| self.contains(member));
        let beyond: Vec<usize> = beyond.map(|member| member - capacity).collect();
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
