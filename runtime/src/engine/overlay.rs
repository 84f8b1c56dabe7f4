//! A stack that shares its lower part with another, so that a copy costs only what has changed.

use alloc::vec::Vec;

use super::graph::Id;
use super::sink::Halt;
use super::stack::{Entries, Owned, Stack};

/// Over one base, equal stacks are equal overlays. While several readings are open, it stands for all their stacks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Overlay {
    /// How many entries of the base it begins with.
    pub shared: usize,
    pub own: Vec<u16>,
    /// The tops of several stacks in a graph, or else empty. `shared` is then only the height of the lowest.
    pub heads: Vec<Id>,
}

impl Overlay {
    /// All of a stack.
    #[inline(always)]
    pub fn of(base: &[u16]) -> Self {
        Self { shared: base.len(), own: Vec::new(), heads: Vec::new() }
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.shared + self.own.len()
    }

    /// As `==` for two single stacks, but it looks at their tops first.
    #[inline(always)]
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.own.last() == other.own.last() && self.shared == other.shared && self.own == other.own
    }

    /// Makes the base equal to the overlay, which is one stack.
    pub fn apply(&self, base: &mut Owned) -> Result<(), Halt> {
        // A stack is never empty, so the entry just above the shared part is written in place.
        let kept = self.shared + self.own.len().min(1);
        if kept > base.entries().len() {
            return self.own.iter().try_for_each(|&entry| base.push(entry.into()));
        }
        base.pop(base.entries().len() - kept);
        self.own.first().inspect(|&&entry| base.replace_top(entry.into()));
        self.own.iter().skip(1).try_for_each(|&entry| base.push(entry.into()))
    }
}

impl Entries for (&[u16], &Overlay) {
    #[inline(always)]
    fn height(self) -> usize {
        self.1.height()
    }

    #[inline(always)]
    fn get(self, index: usize) -> usize {
        let (base, overlay) = self;
        index.checked_sub(overlay.shared).map_or_else(|| base[index], |own| overlay.own[own]).into()
    }
}

/// An overlay with its base. It has no limit on depth.
pub(super) struct Overlaid<'a> {
    pub base: &'a [u16],
    pub overlay: &'a mut Overlay,
    /// Counts the pops.
    pub steps: &'a mut usize,
}

impl Stack for Overlaid<'_> {
    #[inline(always)]
    fn top(&self) -> usize {
        usize::from(*self.overlay.own.last().unwrap_or_else(|| &self.base[self.overlay.shared - 1]))
    }

    #[inline(always)]
    fn replace_top(&mut self, entry: usize) {
        self.pop(1);
        _ = self.push(entry);
    }

    #[inline(always)]
    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        if self.overlay.own.is_empty() && self.base.get(self.overlay.shared) == Some(&(entry as u16)) {
            self.overlay.shared += 1;
        } else {
            self.overlay.own.push(entry as u16);
        }
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        let own = count.min(self.overlay.own.len());
        self.overlay.own.truncate(self.overlay.own.len() - own);
        self.overlay.shared -= count - own;
        *self.steps += 1;
    }
}
