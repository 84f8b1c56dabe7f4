//! An engine's stack: the real one, and forks of it on which terminals are only tried.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Engine, Halt, Sink};

/// Never empty.
pub(crate) trait Stack {
    fn top(&self) -> usize;
    fn replace_top(&mut self, entry: usize);
    fn push(&mut self, entry: usize) -> Result<(), Halt>;
    fn pop(&mut self, count: usize);
}

/// Where a stack lives: at first in its owner's frame, so that most parses allocate nothing for it.
pub(crate) struct Room {
    first: [u16; 64],
    more: More,
}

/// Ever larger rooms. Each is lent out for good, and so cannot itself grow.
struct More(Option<Box<(Vec<u16>, More)>>);

impl Room {
    #[inline(always)]
    pub fn new() -> Self {
        Self { first: [0; 64], more: More(None) }
    }
}

/// The real stack. It only borrows its room, so that its fields can live in registers.
pub(crate) struct Bounded<'a> {
    /// Never longer than `max_depth`, so one comparison serves both for growth and for the limit.
    room: &'a mut [u16],
    more: Option<&'a mut More>,
    max_depth: usize,
    /// The place of the top entry.
    last: usize,
    top: usize,
}

impl<'a> Bounded<'a> {
    /// A stack of the given entries.
    #[inline(always)]
    pub fn new(Room { first, more }: &'a mut Room, entries: &[u16], max_depth: usize) -> Self {
        let (room, more): (&mut [u16], &mut More) = if entries.len() <= first.len() {
            first[..entries.len()].copy_from_slice(entries);
            (&mut first[..max_depth.min(64)], more)
        } else {
            grow(entries, more, max_depth)
        };
        Self { room, more: Some(more), max_depth, last: entries.len() - 1, top: entries[entries.len() - 1] as usize }
    }

    #[inline(always)]
    pub fn entries(&self) -> &[u16] {
        &self.room[..=self.last]
    }
}

impl Stack for Bounded<'_> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.top
    }

    #[inline(always)]
    fn replace_top(&mut self, entry: usize) {
        self.room[self.last] = entry as u16;
        self.top = entry;
    }

    #[inline(always)]
    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        match self.room.get_mut(self.last + 1) {
            Some(slot) => *slot = entry as u16,
            None => {
                let more: &mut More =
                    self.more.take().filter(|_| self.room.len() < self.max_depth).ok_or(Halt::TooDeep)?;
                let (room, more) = grow(self.room, more, self.max_depth);
                room[self.last + 1] = entry as u16;
                (self.room, self.more) = (room, Some(more));
            }
        }
        self.last += 1;
        self.top = entry;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.last -= count;
        self.top = self.room[self.last] as usize;
    }
}

#[cold]
fn grow<'a>(entries: &[u16], more: &'a mut More, max_depth: usize) -> (&'a mut [u16], &'a mut More) {
    let mut room: Vec<u16> = entries.to_vec();
    room.resize(max_depth.min(4 * entries.len()), 0);
    let (room, more) = &mut **more.0.insert(Box::new((room, More(None))));
    (room, more)
}

/// A stack that shares its lower part with another. Equal stacks are equal forks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fork {
    /// How many entries are shared.
    pub shared: usize,
    pub own: Vec<u16>,
}

impl Fork {
    /// All of a stack.
    #[inline(always)]
    pub fn of(base: &[u16]) -> Self {
        Self { shared: base.len(), own: Vec::new() }
    }

    pub fn height(&self) -> usize {
        self.shared + self.own.len()
    }

    /// Makes the base equal to the fork.
    pub fn apply(&self, base: &mut Vec<u16>) {
        base.truncate(self.shared);
        base.extend_from_slice(&self.own);
    }
}

/// Tries terminals on forks of a stack, and counts the work.
pub(crate) struct Probe<'a> {
    pub engine: &'a Engine,
    pub base: &'a [u16],
    pub steps: usize,
}

impl<'a> Probe<'a> {
    pub fn new(engine: &'a Engine, base: &'a [u16]) -> Self {
        Self { engine, base, steps: 0 }
    }

    #[inline(never)]
    pub fn feed(&mut self, fork: &mut Fork, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        self.steps += 1;
        self.engine.feed(&mut Forked { base: self.base, fork, steps: &mut self.steps }, terminal, sink)
    }

    /// The fork after a terminal, unless that is rejected.
    pub fn after(&mut self, fork: &Fork, terminal: usize) -> Option<Fork> {
        let mut next: Fork = fork.clone();
        (self.feed(&mut next, terminal, &mut ()) != Err(Halt::Rejected)).then_some(next)
    }
}

struct Forked<'a> {
    base: &'a [u16],
    fork: &'a mut Fork,
    steps: &'a mut usize,
}

impl Stack for Forked<'_> {
    fn top(&self) -> usize {
        *self.fork.own.last().unwrap_or_else(|| &self.base[self.fork.shared - 1]) as usize
    }

    fn replace_top(&mut self, entry: usize) {
        self.pop(1);
        _ = self.push(entry);
    }

    fn push(&mut self, entry: usize) -> Result<(), Halt> {
        if self.fork.own.is_empty() && self.base.get(self.fork.shared) == Some(&(entry as u16)) {
            self.fork.shared += 1;
        } else {
            self.fork.own.push(entry as u16);
        }
        Ok(())
    }

    fn pop(&mut self, count: usize) {
        let own: usize = count.min(self.fork.own.len());
        self.fork.own.truncate(self.fork.own.len() - own);
        self.fork.shared -= count - own;
        *self.steps += 1;
    }
}
