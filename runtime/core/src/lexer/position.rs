//! All that a lexer needs in order to go on from some place. It is a few words, so forking a parse copies it.
//!
//! A [`Layer`](super::Layer) may keep a stack, of whatever is open in the text. That is a linked list which positions
//! share. A frame is never changed, and comes after its parent. So a fork can push and pop without disturbing the parse
//! that it came from, and whatever lies beyond that parse's own top frame is garbage.

use alloc::vec::Vec;

use crate::text::Span;
use crate::token::Token;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// How far the lexer has read. For a scanner it is an offset into the text.
    pub at: usize,
    pub nesting: Nesting,
    /// What a layer remembers from one token to the next. It begins as 0.
    pub flags: u8,
}

/// A token that has been read, and the position after it.
#[derive(Clone, Copy)]
pub struct Next {
    pub token: Token,
    pub after: Position,
}

/// A stack of frames. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nesting {
    /// Which of the automaton's start states a token begins in. Lex calls it the start condition.
    pub mode: u16,
    /// Of the top frame.
    pub kind: Kind,
    pub depth: u32,
    /// One more than the index of the top frame.
    top: u32,
}

/// What a frame stands for. Each layer numbers its own kinds. Those that enclose others, as a block does a bracket, get
/// the lower numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind(pub u8);

impl Kind {
    /// The stack is empty.
    pub const NOTHING: Self = Self(0);
    /// A frame of this kind or a greater one is opened by a piece of the text, and closed by another.
    pub const DELIMITED: Self = Self(128);
}

#[derive(Clone, Copy)]
struct Frame {
    below: Nesting,
    /// The text that opened it.
    opener: Span,
}

/// The frames of all the positions in one text.
pub struct Frames(Vec<Frame>);

impl Frames {
    pub const NONE: Self = Self(Vec::new());

    #[inline(always)]
    pub fn push(&mut self, below: Nesting, kind: Kind, opener: Span) -> Nesting {
        self.0.push(Frame { below, opener });
        Nesting { mode: 0, kind, depth: below.depth.saturating_add(1), top: self.0.len() as u32 }
    }

    /// Frees the frames that came after this stack's. No position that holds one may be read from again.
    #[inline(always)]
    pub fn settle(&mut self, nesting: Nesting) {
        self.0.truncate(nesting.top as usize);
    }

    #[inline(always)]
    fn top(&self, nesting: Nesting) -> Option<&Frame> {
        self.0.get((nesting.top as usize).wrapping_sub(1))
    }

    /// The stack without its top frame, if it has one.
    #[inline(always)]
    pub fn below(&self, nesting: Nesting) -> Nesting {
        self.top(nesting).map_or(nesting, |frame| frame.below)
    }

    /// The text that opened the top frame. For the empty stack that is no text.
    #[inline(always)]
    pub fn opener(&self, nesting: Nesting) -> Span {
        self.top(nesting).map_or(Span::default(), |frame| frame.opener)
    }

    /// The stack without the frames at its top that are of this kind or a greater one.
    #[inline]
    pub fn outside(&self, mut nesting: Nesting, kind: Kind) -> Nesting {
        debug_assert!(kind > Kind::NOTHING);
        while nesting.kind >= kind
            && let Some(frame) = self.top(nesting)
        {
            nesting = frame.below;
        }
        nesting
    }

    /// The stack without the [delimited](Kind::DELIMITED) frames that were opened at this offset or later.
    #[inline]
    pub fn before(&self, mut nesting: Nesting, offset: usize) -> Nesting {
        while nesting.kind >= Kind::DELIMITED && self.opener(nesting).start >= offset {
            nesting = self.below(nesting);
        }
        nesting
    }

    /// The stack and each one below it, down to the last that is not empty.
    #[inline]
    pub fn all(&self, mut nesting: Nesting) -> impl Iterator<Item = Nesting> {
        core::iter::from_fn(move || {
            let below = self.top(nesting)?.below;
            Some(core::mem::replace(&mut nesting, below))
        })
    }
}
