//! A stack that shares its lower part with a parse's real one, so that a copy costs only what has changed.

use alloc::vec::Vec;
use core::cell::Cell;

use gramlet_tables::Tables;

use super::sink::Halt;
use super::stack::{Entries, Stack, entry};

/// What the overlays of one parse lie on.
pub struct Base<'a> {
    pub tables: &'static Tables,
    /// The real stack.
    pub entries: &'a [u16],
    /// The work that has been done on them, so that a search can have a budget which needs no clock.
    pub steps: Cell<usize>,
}

impl Base<'_> {
    #[inline(always)]
    pub fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }
}

/// Over one base, equal stacks are equal overlays.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Overlay {
    /// How many entries of the base it begins with.
    pub shared: usize,
    pub own: Vec<u16>,
    /// Whether the engine keeps the entries in a structure of its own. Then only it can read `own`, and `shared` is just
    /// the height.
    pub is_opaque: bool,
}

impl Overlay {
    /// All of a stack.
    #[inline(always)]
    pub fn of(base: &[u16]) -> Self {
        Self { shared: base.len(), own: Vec::new(), is_opaque: false }
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        if self.is_opaque { self.shared } else { self.shared + self.own.len() }
    }
}

impl Entries for (&[u16], &Overlay) {
    #[inline(always)]
    fn height(self) -> usize {
        self.1.shared + self.1.own.len()
    }

    #[inline(always)]
    fn get(self, index: usize) -> usize {
        let (base, overlay) = self;
        debug_assert!(!overlay.is_opaque);
        match index.checked_sub(overlay.shared) {
            Some(own) => entry(&overlay.own, own),
            None => entry(base, index),
        }
    }
}

/// An overlay with its base, as a stack.
pub struct Overlaid<'a> {
    pub base: &'a [u16],
    pub overlay: &'a mut Overlay,
    pub max_depth: usize,
    /// How often it has been popped, which is a measure of the work done.
    pub pops: usize,
}

impl<'a> Overlaid<'a> {
    /// With no limit on depth.
    #[inline(always)]
    pub fn new(base: &'a [u16], overlay: &'a mut Overlay) -> Self {
        Self { base, overlay, max_depth: usize::MAX, pops: 0 }
    }
}

impl Stack for Overlaid<'_> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.overlay.own.last().map_or_else(|| entry(self.base, self.overlay.shared - 1), |&top| top.into())
    }

    #[inline(always)]
    fn replace_top(&mut self, entry: usize) {
        self.pop(1);
        _ = self.push(entry);
    }

    #[inline(always)]
    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        if self.overlay.shared + self.overlay.own.len() >= self.max_depth {
            return Err(Halt::TooDeep);
        }
        // It shares as much as it can, which is what makes equal stacks equal overlays.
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
        self.pops += 1;
    }
}
