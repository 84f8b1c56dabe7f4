//! An engine's real stack, in two forms: one that a parse owns, and one that allocates nothing for a small text.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::sink::Halt;

/// Never empty.
pub(crate) trait Stack {
    fn top(&self) -> usize;
    fn replace_top(&mut self, entry: usize);
    fn push(&mut self, entry: usize) -> Result<(), Halt>;
    fn pop(&mut self, count: usize);
}

/// A stack that is only looked at.
pub(super) trait Entries: Copy {
    fn height(self) -> usize;
    /// Counted from the bottom.
    fn get(self, index: usize) -> usize;
}

impl Entries for &[u16] {
    #[inline(always)]
    fn height(self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn get(self, index: usize) -> usize {
        self[index].into()
    }
}

/// Where a stack's entries live. It is never longer than `max_depth`, so one comparison serves for growth and limit.
pub(crate) trait Storage: AsRef<[u16]> + AsMut<[u16]> {
    fn grow(&mut self, max_depth: usize) -> Option<()>;
}

#[derive(Clone, Default)]
pub(crate) struct Bounded<S> {
    storage: S,
    max_depth: usize,
    /// The index of the top entry, and a copy of that entry.
    last: usize,
    top: usize,
}

impl<S: Storage> Bounded<S> {
    #[inline(always)]
    pub fn entries(&self) -> &[u16] {
        &self.storage.as_ref()[..=self.last]
    }
}

impl<S: Storage> Stack for Bounded<S> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.top
    }

    #[inline(always)]
    fn replace_top(&mut self, entry: usize) {
        self.storage.as_mut()[self.last] = entry as u16;
        self.top = entry;
    }

    #[inline(always)]
    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        match self.storage.as_mut().get_mut(self.last + 1) {
            Some(slot) => *slot = entry as u16,
            None => {
                self.storage.grow(self.max_depth).ok_or(Halt::TooDeep)?;
                self.storage.as_mut()[self.last + 1] = entry as u16;
            }
        }
        self.last += 1;
        self.top = entry;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.last -= count;
        self.top = self.storage.as_ref()[self.last].into();
    }
}

/// How many entries there is room for at first.
const FIRST: usize = 64;

#[cold]
fn enlarged(entries: &[u16], max_depth: usize) -> Option<Vec<u16>> {
    let mut larger = (entries.len() < max_depth).then(|| entries.to_vec())?;
    larger.resize(max_depth.min(4 * entries.len()), 0);
    Some(larger)
}

pub(crate) type Owned = Bounded<Vec<u16>>;

impl Owned {
    pub fn new(start: usize, max_depth: usize) -> Self {
        Self { storage: alloc::vec![start as u16; max_depth.min(FIRST)], max_depth, last: 0, top: start }
    }
}

impl Storage for Vec<u16> {
    #[inline(always)]
    fn grow(&mut self, max_depth: usize) -> Option<()> {
        *self = enlarged(self, max_depth)?;
        Some(())
    }
}

/// A stack that only borrows its entries. With no destructor and no field lent out, it can live in registers.
pub(crate) type Borrowed<'a> = Bounded<Loan<'a>>;

/// What a [`Borrowed`] stack borrows: at first an array in its caller's frame.
pub(crate) struct Room {
    first: [u16; FIRST],
    more: More,
}

/// Ever larger rooms. Each is lent out for good, and so cannot itself grow.
struct More(Option<Box<(Vec<u16>, More)>>);

pub(crate) struct Loan<'a> {
    entries: &'a mut [u16],
    more: Option<&'a mut More>,
}

impl Room {
    #[inline(always)]
    pub fn new() -> Self {
        Self { first: [0; FIRST], more: More(None) }
    }
}

impl<'a> Borrowed<'a> {
    #[inline(always)]
    pub fn new(Room { first, more }: &'a mut Room, start: usize, max_depth: usize) -> Self {
        first[0] = start as u16;
        let storage = Loan { entries: &mut first[..max_depth.min(FIRST)], more: Some(more) };
        Self { storage, max_depth, last: 0, top: start }
    }
}

impl AsRef<[u16]> for Loan<'_> {
    #[inline(always)]
    fn as_ref(&self) -> &[u16] {
        self.entries
    }
}

impl AsMut<[u16]> for Loan<'_> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u16] {
        self.entries
    }
}

impl Storage for Loan<'_> {
    #[inline(always)]
    fn grow(&mut self, max_depth: usize) -> Option<()> {
        let (entries, more) = lend(self.entries, self.more.take()?, max_depth)?;
        *self = Self { entries, more: Some(more) };
        Some(())
    }
}

#[cold]
fn lend<'a>(entries: &[u16], more: &'a mut More, max_depth: usize) -> Option<(&'a mut [u16], &'a mut More)> {
    let (entries, more) = &mut **more.0.insert(Box::new((enlarged(entries, max_depth)?, More(None))));
    Some((entries, more))
}
