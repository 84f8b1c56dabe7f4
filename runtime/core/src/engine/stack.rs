//! What a table is run on, and the fast loop's stack. That lives in its caller's frame, or is borrowed from the driver.

use alloc::boxed::Box;
use alloc::vec::Vec;

use gramlet_tables::out_of_bounds;

use super::sink::Halt;

/// How many entries there is room for at first.
const FIRST: usize = 64;

/// Never empty.
pub trait Stack {
    fn top(&self) -> usize;
    fn replace_top(&mut self, entry: usize);
    fn push(&mut self, entry: usize) -> Result<(), Halt>;
    fn pop(&mut self, count: usize);
}

/// A stack that is only looked at.
pub trait Entries: Copy {
    fn height(self) -> usize;

    /// Counted from the bottom.
    fn get(self, index: usize) -> usize;

    #[inline(always)]
    fn top(self) -> usize {
        self.get(self.height() - 1)
    }
}

/// Where a stack's entries live. It is never longer than `max_depth`, so one comparison serves for growth and limit.
pub trait Storage: AsRef<[u16]> + AsMut<[u16]> {
    fn grow(&mut self, max_depth: usize) -> Option<()>;
}

/// A stack that halts at the grammar's limit on depth.
pub struct Bounded<S> {
    storage: S,
    max_depth: usize,
    /// The index of the top entry, and a copy of that entry.
    last: usize,
    top: usize,
}

impl<S: Storage> Bounded<S> {
    #[inline(always)]
    pub fn view(&self) -> View<'_> {
        View { storage: self.storage.as_ref(), last: self.last, top: self.top }
    }

    #[inline(always)]
    pub fn entries(&self) -> &[u16] {
        self.view().entries()
    }
}

impl<S: Storage> Stack for Bounded<S> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.top
    }

    #[inline(always)]
    fn replace_top(&mut self, entry: usize) {
        set_entry(self.storage.as_mut(), self.last, entry);
        self.top = entry;
    }

    #[inline(always)]
    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        match self.storage.as_mut().get_mut(self.last + 1) {
            Some(slot) => *slot = entry as u16,
            None => {
                self.storage.grow(self.max_depth).ok_or(Halt::TooDeep)?;
                set_entry(self.storage.as_mut(), self.last + 1, entry);
            }
        }
        self.last += 1;
        self.top = entry;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        debug_assert!(count <= self.last, "a table never pops the bottom entry");
        self.last -= count;
        self.top = entry(self.storage.as_ref(), self.last);
    }
}

/// A [`Bounded`] stack as it stands. It is a copy, so lending it out does not force the stack out of its registers.
#[derive(Clone, Copy)]
pub struct View<'a> {
    storage: &'a [u16],
    last: usize,
    top: usize,
}

impl<'a> View<'a> {
    #[inline(always)]
    pub fn entries(self) -> &'a [u16] {
        &self.storage[..=self.last]
    }
}

impl Entries for View<'_> {
    #[inline(always)]
    fn height(self) -> usize {
        self.last + 1
    }

    #[inline(always)]
    fn get(self, index: usize) -> usize {
        entry(self.storage, index)
    }

    #[inline(always)]
    fn top(self) -> usize {
        self.top
    }
}

#[inline(always)]
pub(super) fn entry(entries: &[u16], index: usize) -> usize {
    if index < entries.len() { entries[index].into() } else { out_of_bounds() }
}

#[inline(always)]
fn set_entry(entries: &mut [u16], index: usize, entry: usize) {
    if index < entries.len() { entries[index] = entry as u16 } else { out_of_bounds() }
}

/// The driver's stack, for as long as the fast loop has it.
pub type HeapStack = Bounded<Vec<u16>>;

impl HeapStack {
    #[inline(always)]
    pub fn new(entries: Vec<u16>, max_depth: usize) -> Self {
        let last = entries.len() - 1;
        Self { top: entry(&entries, last), last, storage: entries, max_depth }
    }

    #[inline(always)]
    pub fn into_entries(mut self) -> Vec<u16> {
        self.storage.truncate(self.last + 1);
        self.storage
    }
}

impl Storage for Vec<u16> {
    #[inline(always)]
    fn grow(&mut self, max_depth: usize) -> Option<()> {
        if self.len() >= max_depth {
            return None;
        }
        // It goes there and back by value, so that the loop can keep it in registers.
        *self = lengthened(core::mem::take(self), max_depth);
        Some(())
    }
}

/// The stack is lent out again after each error, so making room must not cost as much as its height.
#[cold]
fn lengthened(mut entries: Vec<u16>, max_depth: usize) -> Vec<u16> {
    entries.resize(max_depth.min(entries.len() + FIRST), 0);
    entries
}

/// A stack that only borrows its entries, from a [`Scratch`]. With no destructor, it can live in registers.
pub type LocalStack<'a> = Bounded<Borrowed<'a>>;

/// The memory of a [`LocalStack`]: an array, and then ever larger allocations.
pub struct Scratch {
    first: [u16; FIRST],
    spill: Spill,
}

/// Each allocation is lent out for good, and so cannot itself grow. It holds the place for the next.
struct Spill(Option<Box<(Vec<u16>, Spill)>>);

pub struct Borrowed<'a> {
    entries: &'a mut [u16],
    spill: Option<&'a mut Spill>,
}

impl Scratch {
    pub const EMPTY: Self = Self { first: [0; FIRST], spill: Spill(None) };
}

impl<'a> LocalStack<'a> {
    #[inline(always)]
    pub fn new(Scratch { first, spill }: &'a mut Scratch, start: usize, max_depth: usize) -> Self {
        first[0] = start as u16;
        let storage = Borrowed { entries: &mut first[..max_depth.min(FIRST)], spill: Some(spill) };
        Self { storage, max_depth, last: 0, top: start }
    }
}

impl AsRef<[u16]> for Borrowed<'_> {
    #[inline(always)]
    fn as_ref(&self) -> &[u16] {
        self.entries
    }
}

impl AsMut<[u16]> for Borrowed<'_> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u16] {
        self.entries
    }
}

impl Storage for Borrowed<'_> {
    #[inline(always)]
    fn grow(&mut self, max_depth: usize) -> Option<()> {
        let (entries, spill) = self.spill.take()?.enlarge(self.entries, max_depth)?;
        *self = Self { entries, spill: Some(spill) };
        Some(())
    }
}

impl Spill {
    #[cold]
    fn enlarge(&mut self, entries: &[u16], max_depth: usize) -> Option<(&mut [u16], &mut Self)> {
        if entries.len() >= max_depth {
            return None;
        }
        let mut larger = alloc::vec![0; max_depth.min(4 * entries.len())];
        larger[..entries.len()].copy_from_slice(entries);
        let (larger, next) = &mut **self.0.insert(Box::new((larger, Self(None))));
        Some((larger, next))
    }
}
