//! The errors of an outside lexer, under `#[tokens(Token, LexerError)]`.
//!
//! To the parser each is only an invalid token. They are put aside as they pass, and afterwards each syntax error at
//! such a token is given its own.

use alloc::vec::Vec;
use core::ops::Range;

use gramlet_core::error::{Error, ErrorKind, set_cause};
use gramlet_core::text::Span;

/// Each is `None` once it has been given away.
pub struct LexerErrors<E>(Vec<(Span, Option<E>)>);

/// What a grammar that names its lexer's error keeps of one.
pub fn converted<L: Into<E>, E>(error: L) -> Option<E> {
    Some(error.into())
}

impl<E> Default for LexerErrors<E> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<E> LexerErrors<E> {
    /// The same tokens, with `None` for each error.
    pub fn take_from<T, L>(
        &mut self,
        tokens: impl IntoIterator<Item = (Result<T, L>, Range<usize>)>,
        keep: impl Fn(L) -> Option<E>,
    ) -> impl Iterator<Item = (Option<T>, Range<usize>)> {
        tokens.into_iter().map(move |(token, range)| match token {
            Ok(token) => (Some(token), range),
            Err(error) => {
                if let Some(kept) = keep(error) {
                    self.0.push((range.clone().into(), Some(kept)));
                }
                (None, range)
            }
        })
    }

    pub fn explain(&mut self, error: &mut Error<E>) {
        let mut here = self.0.iter_mut().filter(|(span, _)| *span == error.span());
        if error.kind() == ErrorKind::InvalidToken
            && let Some(cause) = here.find_map(|(_, cause)| cause.take())
        {
            set_cause(error, cause);
        }
    }
}
