//! The text between tokens, for a listener that must lose none of it.

use alloc::vec::Vec;

use crate::text::Span;

#[derive(Clone, Copy, Debug)]
pub struct Gap {
    pub kind: GapKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum GapKind {
    /// With the number of the skip's lexeme, unless it is a layer that has passed over it.
    Skipped(Option<u32>),
    /// It is a token, which the parser was never given.
    Dropped,
}

/// Where gaps are noted, in the order of the text, if anyone wants them.
pub struct Gaps<'a>(pub Option<&'a mut Vec<Gap>>);

impl Gaps<'_> {
    pub const NONE: Self = Self(None);

    #[inline(always)]
    pub fn reborrow(&mut self) -> Gaps<'_> {
        Gaps(self.0.as_deref_mut())
    }

    #[inline(always)]
    pub fn note(&mut self, kind: GapKind, span: Span) {
        if let Some(gaps) = &mut self.0
            && !span.is_empty()
        {
            gaps.push(Gap { kind, span });
        }
    }

    /// Forgets those in text that is about to be read again.
    #[inline(always)]
    pub fn forget_from(&mut self, at: usize) {
        if let Some(gaps) = &mut self.0 {
            while gaps.pop_if(|gap| gap.span.start >= at).is_some() {}
        }
    }
}
