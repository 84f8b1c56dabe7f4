//! The quick way to a token: the common paths of a grammar's automaton, which the macro writes as code.

use core::marker::PhantomData;

use super::gaps::{GapKind, Gaps};
use crate::text::Span;
use crate::token::Token;

/// What a quick scan finds.
pub enum Quick {
    Token(usize, Span),
    /// With the number of its lexeme.
    Skip(usize, Span),
    /// The tables must take over at this offset.
    Defer(usize),
}

pub trait QuickScan {
    /// It passes over skips, unless it is asked to stop at each.
    fn scan<const STOPS_AT_SKIPS: bool>(bytes: &[u8], at: usize, mode: usize) -> Quick;
}

/// A quick scan that stops at skips.
pub type ScanFn = fn(&[u8], usize, usize) -> Quick;

/// A token, or else the offset at which the tables must take over.
pub type Found = Result<Token, usize>;

/// How a grammar's quick scan is reached.
pub trait Shortcut: Copy {
    /// Passes over any skips, and one token.
    fn find(self, bytes: &[u8], at: usize, mode: usize, gaps: Gaps<'_>) -> Found;
}

/// The scan is written into the loop that reads from it. It is the fastest way, and notes no gaps.
pub struct Inlined<Q>(PhantomData<Q>);

impl<Q> Inlined<Q> {
    pub const NEW: Self = Self(PhantomData);
}

impl<Q> Clone for Inlined<Q> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Q> Copy for Inlined<Q> {}

impl<Q: QuickScan> Shortcut for Inlined<Q> {
    #[inline(always)]
    fn find(self, bytes: &[u8], at: usize, mode: usize, gaps: Gaps<'_>) -> Found {
        debug_assert!(gaps.0.is_none());
        match Q::scan::<false>(bytes, at, mode) {
            Quick::Token(terminal, span) => Ok(Token { terminal, span }),
            Quick::Defer(at) | Quick::Skip(_, Span { start: at, .. }) => Err(at),
        }
    }
}

/// The scan is called through a pointer. Without one the tables do everything, and a program holds one copy less.
#[derive(Clone, Copy)]
pub struct Called(pub Option<ScanFn>);

impl Shortcut for Called {
    #[inline(always)]
    fn find(self, bytes: &[u8], mut at: usize, mode: usize, mut gaps: Gaps<'_>) -> Found {
        let Some(scan) = self.0 else { return Err(at) };
        loop {
            match scan(bytes, at, mode) {
                Quick::Token(terminal, span) => return Ok(Token { terminal, span }),
                Quick::Defer(at) => return Err(at),
                Quick::Skip(lexeme, span) => {
                    gaps.note(GapKind::Skipped(Some(lexeme as u32)), span);
                    at = span.end;
                }
            }
        }
    }
}
