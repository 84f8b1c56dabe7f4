//! The engines. Each turns terminals into the same two events, in post-order: shift a token, and reduce a production.
//!
//! The LR and LL engines are fed one terminal at a time, and keep all their state on a stack of numbers. Expected sets
//! and recovery are written once, by feeding a [`Probe`] of that stack.

pub(crate) mod backtrack;
pub(crate) mod ll;
pub(crate) mod lr;
mod stack;

pub use ll::Ll;
pub use lr::Lr;
pub(crate) use stack::{Bounded, Fork, Probe, Room, Stack};

#[derive(Debug)]
pub enum Engine {
    Lr(Lr),
    Ll(Ll),
    /// Ordered choice. It sees all the tokens at once, and so is never fed.
    Backtrack(Ll),
}

/// Why an engine has not simply taken a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Accepted,
    Rejected,
    TooDeep,
    /// The sink asked for it.
    Stopped,
}

/// Hears what an engine does with one terminal.
pub(crate) trait Sink {
    #[inline(always)]
    fn shift(&mut self) -> Result<(), Halt> {
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, _production: usize) -> Result<(), Halt> {
        Ok(())
    }

    /// Shifts the last symbol of a production, and reduces it.
    #[inline(always)]
    fn finish(&mut self, production: usize) -> Result<(), Halt> {
        self.shift()?;
        self.reduce(production)
    }

    /// The terminal is looked up in this LR state or LL goal.
    #[inline(always)]
    fn visit(&mut self, _place: usize) {}
}

impl Sink for () {}

impl Engine {
    /// Whether it takes one terminal at a time.
    pub(crate) const fn is_fed(&self) -> bool {
        !matches!(self, Self::Backtrack(_))
    }

    /// The only entry on the stack when a parse begins.
    #[inline(always)]
    pub(crate) fn start(&self, entry: usize) -> usize {
        match self {
            Self::Lr(_) => entry,
            Self::Ll(_) | Self::Backtrack(_) => 2 * entry,
        }
    }

    /// Takes a terminal, with the reductions that come before it and those that it forces.
    ///
    /// A terminal that is rejected may have caused reductions first.
    #[inline(always)]
    pub(crate) fn feed(
        &self,
        stack: &mut impl Stack,
        terminal: usize,
        sink: &mut (impl Sink + ?Sized),
    ) -> Result<(), Halt> {
        match self {
            Self::Lr(lr) => lr.feed(stack, terminal, sink),
            Self::Ll(ll) | Self::Backtrack(ll) => ll.feed(stack, terminal, sink),
        }
    }

    /// Whether feeding a terminal would take or accept it.
    #[inline(always)]
    pub(crate) fn can_take(&self, stack: &[u16], terminal: usize) -> bool {
        match self {
            Self::Lr(lr) => lr
                .can_take(stack, terminal)
                .unwrap_or_else(|| Probe::new(self, stack).after(&Fork::of(stack), terminal).is_some()),
            Self::Ll(ll) | Self::Backtrack(ll) => ll.can_take(stack, terminal),
        }
    }

    /// The nearest place down the stack at which `error` could have stood, and how many symbols came after it.
    pub(crate) fn unwind(&self, stack: &[u16]) -> Option<(Fork, usize)> {
        match self {
            Self::Lr(lr) => lr.unwind(stack),
            Self::Ll(ll) | Self::Backtrack(ll) => ll.unwind(stack),
        }
    }
}
