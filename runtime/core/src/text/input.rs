//! The two kinds of input: text, and bytes.

use alloc::boxed::Box;

use super::span::Span;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// What a parser reads: `str`, or `[u8]` under `#[bytes]`. No other type can implement it.
pub trait Input: Sealed {}

impl Input for str {}
impl Input for [u8] {}

pub trait Sealed {
    fn as_text(&self) -> Text<'_>;
    fn part(&self, span: Span) -> &Self;
    fn boxed(&self) -> Box<Self>;
    /// A string, read as this kind of input.
    fn reading(text: &str) -> Text<'_>;
}

impl Sealed for str {
    fn reading(text: &str) -> Text<'_> {
        Text::Str(text)
    }

    #[inline(always)]
    fn as_text(&self) -> Text<'_> {
        Text::Str(self)
    }

    #[inline(always)]
    fn part(&self, span: Span) -> &Self {
        self.get(span.range()).unwrap_or_default()
    }

    fn boxed(&self) -> Box<Self> {
        self.into()
    }
}

impl Sealed for [u8] {
    fn reading(text: &str) -> Text<'_> {
        Text::Bytes(text.as_bytes())
    }

    #[inline(always)]
    fn as_text(&self) -> Text<'_> {
        Text::Bytes(self)
    }

    #[inline(always)]
    fn part(&self, span: Span) -> &Self {
        self.get(span.range()).unwrap_or_default()
    }

    fn boxed(&self) -> Box<Self> {
        self.into()
    }
}

/// Either kind, so that code off the hot path is compiled once.
#[derive(Clone, Copy, Debug)]
pub enum Text<'a> {
    Str(&'a str),
    Bytes(&'a [u8]),
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// Where the first token may begin: after a byte-order mark.
    #[inline(always)]
    pub fn start(self) -> usize {
        if self.bytes().starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// Whether a token could end at an offset.
    pub fn is_boundary(self, offset: usize) -> bool {
        match self {
            Self::Str(text) => text.is_char_boundary(offset),
            Self::Bytes(bytes) => offset <= bytes.len(),
        }
    }

    /// The bytes before an offset, and those from it on. It may be out of bounds.
    #[inline]
    pub fn split_at(self, offset: usize) -> (&'a [u8], &'a [u8]) {
        self.bytes().split_at_checked(offset).unwrap_or((self.bytes(), &[]))
    }

    /// An outside lexer's span may be out of bounds, which gives nothing.
    pub fn part(self, span: Span) -> &'a [u8] {
        self.bytes().get(span.range()).unwrap_or_default()
    }
}
