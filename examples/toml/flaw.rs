//! A mistake in a text that is grammatical, such as the 30th of February.

use gramlet::Span;

pub struct Flaw<'a> {
    /// The part of the text to point at. A slice says where it lies, so the parser need keep no spans.
    pub part: &'a str,
    pub message: String,
}

impl<'a> Flaw<'a> {
    /// `complaint` goes on from the quoted part, as in "is defined twice".
    #[cold]
    pub fn new(part: &'a str, complaint: &str) -> Self {
        Self { part, message: format!("`{part}` {complaint}") }
    }

    /// `None` if the part is not in the text, which means that recovery made it up.
    pub fn span(&self, text: &str) -> Option<Span> {
        let start = self.part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
        (start < text.len()).then_some(Span { start, end: start + self.part.len() })
    }
}
