//! The stack of modes, as a linked list that positions share.
//!
//! A frame is never changed, and comes after its parent. So a fork can enter and leave modes without disturbing the
//! parse that it came from, and whatever lies beyond that parse's own top frame is garbage.

use alloc::vec::Vec;

use gramlet_tables::ModeChange;

use crate::text::Span;

/// A stack of modes. The default is the empty one, in `main`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Modes {
    pub current: u16,
    depth: u32,
    /// One more than the index of the top frame.
    top: usize,
}

impl Modes {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.depth == 0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub below: Modes,
    /// The token or skip that entered the mode.
    pub opener: Span,
}

/// Why a change of mode cannot be made.
pub(super) enum Refusal {
    NothingToLeave,
    TooDeep,
}

#[derive(Default)]
pub(super) struct Frames(Vec<Frame>);

impl Frames {
    #[inline(always)]
    pub fn check(modes: Modes, change: ModeChange, max_depth: usize) -> Result<(), Refusal> {
        match change {
            ModeChange { pop: true, .. } if modes.is_empty() => Err(Refusal::NothingToLeave),
            ModeChange { pop: false, push: Some(_) } if modes.depth as usize >= max_depth => Err(Refusal::TooDeep),
            _ => Ok(()),
        }
    }

    /// A `#[pop]` with nothing to leave changes nothing.
    #[inline(always)]
    pub fn apply(&mut self, modes: &mut Modes, change: ModeChange, opener: Span) {
        if change.pop {
            *modes = self.top(*modes).map_or(*modes, |frame| frame.below);
        }
        if let Some(mode) = change.push {
            self.0.push(Frame { below: *modes, opener });
            *modes = Modes { current: mode, depth: modes.depth.saturating_add(1), top: self.0.len() };
        }
    }

    /// Frees the frames that are not part of this stack and came after it.
    #[inline(always)]
    pub fn settle(&mut self, modes: Modes) {
        self.0.truncate(modes.top);
    }

    #[inline(always)]
    pub fn top(&self, modes: Modes) -> Option<Frame> {
        self.0.get(modes.top.wrapping_sub(1)).copied()
    }

    /// Each mode that has been entered, with its opener, the innermost first.
    pub fn open(&self, modes: Modes) -> impl Iterator<Item = (usize, Span)> {
        core::iter::successors(Some(modes), |&modes| Some(self.top(modes)?.below))
            .filter_map(|modes| Some((modes.current.into(), self.top(modes)?.opener)))
    }
}
