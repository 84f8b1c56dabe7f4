//! The errors of an outside lexer, under `#[tokens(Token, LexerError)]`.
//!
//! To the parser each is only an invalid token. They are put aside as they pass, and afterwards each syntax error at
//! such a token is given its own.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::{Error, ErrorKind};
use crate::text::Span;

pub(super) struct LexerErrors<E>(Vec<(Span, Option<E>)>);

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
    /// The same tokens, without their errors.
    pub fn take_from<T, L>(
        &mut self,
        tokens: impl IntoIterator<Item = (Result<T, L>, Range<usize>)>,
        keep: impl Fn(L) -> Option<E>,
    ) -> impl Iterator<Item = (Result<T, ()>, Range<usize>)> {
        tokens.into_iter().map(move |(token, range)| {
            let put_aside = |error| self.0.extend(keep(error).map(|kept| (range.clone().into(), Some(kept))));
            (token.map_err(put_aside), range)
        })
    }

    pub fn explain(&mut self, error: &mut Error<E>) {
        let mut here = self.0.iter_mut().filter(|(span, _)| *span == error.span());
        if error.kind() == ErrorKind::InvalidToken
            && let Some(cause) = here.find_map(|(_, cause)| cause.take())
        {
            error.caused_by(cause);
        }
    }
}
