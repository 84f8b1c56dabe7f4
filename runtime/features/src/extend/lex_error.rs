//! The error of an `#[extend]` function.

use alloc::string::String;
use core::fmt;

/// How an `#[extend]` function fails. The error is reported where its token began.
///
/// ```
/// use gramlet::LexError;
///
/// fn block_comment(_opener: &str, rest: &str) -> Result<usize, LexError> {
///     rest.find("*/").map(|at| at + 2).ok_or_else(|| LexError::unfinished("this comment is never closed"))
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError {
    pub(super) message: String,
    pub(super) unfinished: bool,
}

impl LexError {
    /// The text ends before the token does. This becomes an [`UnexpectedEnd`](gramlet_core::error::ErrorKind::UnexpectedEnd).
    pub fn unfinished(message: impl Into<String>) -> Self {
        Self { message: message.into(), unfinished: true }
    }

    /// The token is wrong, whatever follows. This becomes an [`InvalidToken`](gramlet_core::error::ErrorKind::InvalidToken).
    pub fn invalid(message: impl Into<String>) -> Self {
        Self { message: message.into(), unfinished: false }
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl core::error::Error for LexError {}
