//! Where a parse gets its tokens: from a part of a text, or from another lexer.

use alloc::boxed::Box;
use alloc::format;
use core::cell::RefCell;

use crate::core::lexer::Scanner;
use crate::error::{ErrorKind, Report};
use crate::features::outside::Queue;
use crate::text::Span;

/// Gives what came with the token that the lexer stood after at a position.
pub(super) trait Payloads<T> {
    fn take(&mut self, after: usize) -> T;
}

/// A token of a text has only its span.
impl Payloads<()> for () {
    #[inline(always)]
    fn take(&mut self, _: usize) {}
}

impl<T> Payloads<T> for &RefCell<Queue<T>> {
    #[inline(always)]
    fn take(&mut self, after: usize) -> T {
        self.borrow_mut().take(after)
    }
}

/// Makes a scanner begin at an offset that the user has given.
pub(super) fn begin_at(scanner: &mut Scanner<'_>, offset: usize) -> Result<(), Box<Report>> {
    let text = scanner.text;
    if text.is_boundary(offset) {
        scanner.origin = offset.max(text.start());
        return Ok(());
    }
    let length = text.bytes().len();
    let problem = if offset > length { "beyond the end of the text" } else { "in the middle of a character" };
    let near = (0..=offset.min(length)).rfind(|&at| text.is_boundary(at)).unwrap_or(0);
    let message = format!("the offset {offset} is {problem}");
    Err(Report::new(ErrorKind::InvalidToken, text, Span::empty_at(near), message).into())
}
