//! A stretch of the input.

use core::ops::Range;

/// Byte offsets into the text as it was given.
///
/// ```
/// let span = gramlet::Span { start: 4, end: 9 };
/// assert_eq!(&"let total"[span.range()], "total");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just after the last byte.
    pub end: usize,
}

impl Span {
    /// The span as a range, to index the text with.
    #[inline(always)]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The number of bytes.
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether it covers no text.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }
}

/// The span of no text. Like every constructor that users do not need, it is no method, since those would be public.
#[inline(always)]
pub const fn empty_at(offset: usize) -> Span {
    Span { start: offset, end: offset }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.range()
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}
