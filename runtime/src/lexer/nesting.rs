//! What is open in a text, as a linked list that positions share: modes, and under `#[indentation]` blocks and brackets.
//!
//! Lines do not count within a bracket, nor brackets within a mode. So one stack holds them all: the blocks at the
//! bottom, then the brackets, and the modes on top.
//!
//! A frame is never changed, and comes after its parent. So a fork can enter and leave modes without disturbing the
//! parse that it came from, and whatever lies beyond that parse's own top frame is garbage.

use alloc::vec::Vec;

use gramlet_tables::ModeChange;

use crate::text::Span;

/// A stack of frames. The default is the empty one, in `main`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Nesting {
    pub mode: u16,
    pub(super) innermost: Open,
    pub(super) depth: u32,
    /// One more than the index of the top frame.
    top: u32,
}

/// What a frame stands for, in the order of the stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Open {
    #[default]
    Nothing,
    Block,
    /// A block that recovery has made up. The next line that is deep enough shows its indentation.
    UnmeasuredBlock,
    /// An indentation for which the parser has taken no token. It opens no block, and so closes none.
    StrayLevel,
    Bracket,
    Mode,
}

impl Nesting {
    #[inline(always)]
    pub fn is_in_mode(self) -> bool {
        self.innermost == Open::Mode
    }

    #[inline(always)]
    pub(super) fn counts_lines(self) -> bool {
        self.innermost < Open::Bracket
    }
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub below: Nesting,
    /// The token or skip that opened it, or the indentation of a level.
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
    pub fn check(nesting: Nesting, change: ModeChange, max_depth: usize) -> Result<(), Refusal> {
        match change {
            ModeChange { pop: true, .. } if !nesting.is_in_mode() => Err(Refusal::NothingToLeave),
            ModeChange { pop: false, push: Some(_) } if nesting.depth as usize >= max_depth => Err(Refusal::TooDeep),
            _ => Ok(()),
        }
    }

    /// A `#[pop]` with nothing to leave changes nothing.
    #[inline(always)]
    pub fn apply(&mut self, nesting: &mut Nesting, change: ModeChange, opener: Span) {
        if change.pop && nesting.is_in_mode() {
            *nesting = self.below(*nesting);
        }
        if let Some(mode) = change.push {
            *nesting = Nesting { mode, ..self.push(*nesting, Open::Mode, opener) };
        }
    }

    #[inline(always)]
    pub fn push(&mut self, below: Nesting, innermost: Open, opener: Span) -> Nesting {
        self.0.push(Frame { below, opener });
        Nesting { mode: 0, innermost, depth: below.depth.saturating_add(1), top: self.0.len() as u32 }
    }

    /// Frees the frames that are not part of this stack and came after it.
    #[inline(always)]
    pub fn settle(&mut self, nesting: Nesting) {
        self.0.truncate(nesting.top as usize);
    }

    #[inline(always)]
    pub fn top(&self, nesting: Nesting) -> Option<Frame> {
        self.0.get((nesting.top as usize).wrapping_sub(1)).copied()
    }

    /// The stack without its top frame.
    #[inline(always)]
    pub fn below(&self, nesting: Nesting) -> Nesting {
        self.top(nesting).map_or(nesting, |frame| frame.below)
    }

    /// The stack without the frames of this kind and the later ones.
    pub fn outside(&self, mut nesting: Nesting, kind: Open) -> Nesting {
        while let Some(frame) = self.top(nesting).filter(|_| nesting.innermost >= kind) {
            nesting = frame.below;
        }
        nesting
    }

    /// Each frame's stack and opener, the innermost first.
    pub fn all(&self, nesting: Nesting) -> impl Iterator<Item = (Nesting, Span)> {
        core::iter::successors(Some(nesting), |&nesting| Some(self.top(nesting)?.below))
            .filter_map(|nesting| Some((nesting, self.top(nesting)?.opener)))
    }

    /// How many blocks a line with this indentation closes, which is 0 if it opens one. `None` if it does neither.
    pub fn dedents(&self, nesting: Nesting, level: &[u8]) -> Option<usize> {
        // A form feed starts the indentation afresh.
        let depth = level.iter().rev().take_while(|&&byte| byte != 0x0C).count();
        let open = self.top(nesting).map_or(0, |frame| frame.opener.len());
        let deeper = self.all(nesting).take_while(|(_, opener)| opener.len() > depth);
        (depth != open && nesting.innermost <= Open::Block)
            .then(|| deeper.filter(|it| it.0.innermost == Open::Block).count())
    }

    /// Each mode that has been entered, with its opener, the innermost first.
    pub fn modes(&self, nesting: Nesting) -> impl Iterator<Item = (usize, Span)> {
        self.all(nesting).take_while(|(it, _)| it.is_in_mode()).map(|(it, opener)| (it.mode.into(), opener))
    }

    /// Closes the modes and brackets that were opened at this offset or later.
    pub fn close_from(&self, mut nesting: Nesting, offset: usize) -> Nesting {
        while let Some(frame) = self.top(nesting).filter(|it| !nesting.counts_lines() && it.opener.start >= offset) {
            nesting = frame.below;
        }
        nesting
    }
}
