//! Those who hear a whole parse: the actions, the tree builder and the tracer.

use alloc::vec::Vec;

use crate::engine::{Halt, Sink};
use crate::lexer::{Gap, Token};

/// Where a token comes from. `P` is what an outside lexer's token carries.
#[derive(Clone, Copy)]
pub(crate) enum Origin<P> {
    Read(P),
    /// Recovery has inserted it.
    MadeUp,
}

#[derive(Clone, Copy)]
pub(crate) struct Shifted<P> {
    pub token: Token,
    pub origin: Origin<P>,
    /// Whether recovery had to guess its kind or its text. An action that fails on such a token is no new mistake.
    pub is_guess: bool,
}

impl<P> Shifted<P> {
    #[inline(always)]
    pub fn read(token: Token, payload: Option<P>) -> Self {
        Self { token, origin: payload.map_or(Origin::MadeUp, Origin::Read), is_guess: false }
    }
}

/// Hears the symbols of a parse, in post-order.
pub(crate) trait Listener<P> {
    fn shift(&mut self, _shifted: Shifted<P>) -> Result<(), Halt> {
        Ok(())
    }

    fn reduce(&mut self, _production: usize) -> Result<(), Halt> {
        Ok(())
    }

    /// Both at once, for the last token of a production.
    #[inline(always)]
    fn finish(&mut self, shifted: Shifted<P>, production: usize) -> Result<(), Halt> {
        self.shift(shifted)?;
        self.reduce(production)
    }

    /// As [`Sink::skips_idle`].
    #[inline(always)]
    fn skips_idle(&self) -> bool {
        false
    }

    /// The next token is a guess, and so is any reading of the last symbol that depends on it.
    fn doubt(&mut self) {}

    /// The last `count` symbols are given up for an `error`.
    fn discard(&mut self, _count: usize) {}

    /// Ordered choice shifts nothing if it fails. This is a token before the failure.
    fn stray(&mut self, _token: Token) {}

    /// Where to note the text between the tokens, for a listener that wants it.
    #[inline(always)]
    fn gaps(&mut self) -> Option<&mut Vec<Gap>> {
        None
    }

    /// Whether an action has failed.
    fn has_failed(&self) -> bool {
        false
    }
}

impl<P> Listener<P> for () {}

/// Hands one token to a listener when the engine shifts it.
pub(crate) struct Delivery<'a, L: ?Sized, P> {
    pub listener: &'a mut L,
    pub shifted: Shifted<P>,
}

impl<L: ?Sized, P> Delivery<'_, L, P> {
    /// An engine shifts a token at most once, so nobody sees what this leaves behind.
    #[inline(always)]
    fn take(&mut self) -> Shifted<P> {
        Shifted { origin: core::mem::replace(&mut self.shifted.origin, Origin::MadeUp), ..self.shifted }
    }
}

impl<P, L: Listener<P> + ?Sized> Sink for Delivery<'_, L, P> {
    #[inline(always)]
    fn shift(&mut self) -> Result<(), Halt> {
        let shifted = self.take();
        self.listener.shift(shifted)
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        self.listener.reduce(production)
    }

    #[inline(always)]
    fn finish(&mut self, production: usize) -> Result<(), Halt> {
        let shifted = self.take();
        self.listener.finish(shifted, production)
    }

    #[inline(always)]
    fn skips_idle(&self) -> bool {
        self.listener.skips_idle()
    }
}
