//! The listener that runs a grammar's actions.

use alloc::vec::Vec;

use super::actions::{Actions, Part};
use super::locator::Reduction;
use super::values::pop;
use crate::driver::{Listener, Origin, Shifted, Spans};
use crate::engine::Halt;
use crate::lexer::Token;
use crate::text::Span;

/// Where an action or a conversion failed.
#[derive(Clone, Copy)]
pub(super) enum Site {
    Token(Span),
    /// Its span is known if spans are kept.
    Reduction(Reduction, Option<Span>),
}

/// Runs actions until one fails. Then it stops the parse, or if `RECOVERING` lets it go on without them.
pub(super) struct Typed<'a, A: Actions, const RECOVERING: bool> {
    actions: &'a mut A,
    spans: Spans,
    /// The finished symbols, kept only if some may have to be discarded.
    symbols: Vec<u16>,
    reductions: usize,
    /// How many symbols lie above the last that holds a token which recovery guessed.
    above_guess: Option<usize>,
    /// Whether the value has been given up.
    pub muted: bool,
    /// Whether either of those two applies, so that one test serves for as long as the text is valid.
    is_troubled: bool,
    pub failure: Option<(A::Error, Site)>,
}

impl<'a, A: Actions, const RECOVERING: bool> Typed<'a, A, RECOVERING> {
    const DISCARDS: bool = RECOVERING && A::TABLES.catches;

    #[inline(always)]
    pub fn new(actions: &'a mut A, spans: Spans) -> Self {
        Self {
            actions,
            spans,
            symbols: Vec::new(),
            reductions: 0,
            above_guess: None,
            muted: false,
            is_troubled: false,
            failure: None,
        }
    }

    #[inline(always)]
    fn is_troubled(&self) -> bool {
        RECOVERING && self.is_troubled
    }

    #[inline(always)]
    fn note_token(&mut self, token: Token, is_guess: bool) {
        if A::SPANS {
            self.spans.shift(A::TABLES, token);
        }
        if Self::DISCARDS {
            self.symbols.push(token.terminal as u16);
        }
        if RECOVERING && is_guess {
            self.doubt();
        } else if self.is_troubled()
            && let Some(above) = &mut self.above_guess
        {
            *above += 1;
        }
    }

    #[inline(always)]
    fn note_reduction(&mut self, production: usize, result: Result<(), (A::Error, Part)>) -> Result<(), Halt> {
        let productions = A::TABLES.productions();
        self.reductions += 1;
        if let Err((error, part)) = result {
            let span =
                self.actions.blamed().or_else(|| A::SPANS.then(|| self.spans.of(part[0].into(), part[1].into())));
            let site = Site::Reduction(Reduction { count: self.reductions, part }, span);
            return self.fail(error, site, self.above_guess.is_some_and(|above| above < part[0].into()));
        }
        if Self::DISCARDS {
            self.symbols.truncate(self.symbols.len() - productions.length(production));
            self.symbols.push(productions.symbol(production) as u16);
        }
        if self.is_troubled()
            && let Some(above) = &mut self.above_guess
        {
            *above = (*above + 1).saturating_sub(productions.length(production));
        }
        Ok(())
    }

    #[cold]
    fn finish_with_insertion(&mut self, shifted: Shifted<A::Payload>, production: usize) -> Result<(), Halt> {
        self.shift(shifted)?;
        self.reduce(production)
    }

    /// What fails on a guess of recovery's is no mistake of the text's. Only the value is lost.
    #[inline(always)]
    fn fail(&mut self, error: A::Error, site: Site, is_on_guess: bool) -> Result<(), Halt> {
        (self.muted, self.is_troubled) = (true, true);
        if !(RECOVERING && is_on_guess) {
            self.failure = Some((error, site));
        }
        if RECOVERING { Ok(()) } else { Err(Halt::Stopped) }
    }
}

impl<A: Actions, const RECOVERING: bool> Listener<A::Payload> for Typed<'_, A, RECOVERING> {
    #[inline(always)]
    fn shift(&mut self, Shifted { token, origin, is_guess }: Shifted<A::Payload>) -> Result<(), Halt> {
        if self.is_troubled() && self.muted {
            return Ok(());
        }
        self.note_token(token, is_guess);
        match origin {
            Origin::Read(payload) => {
                let converted = self.actions.shift(token.terminal, token.span, payload);
                converted.or_else(|error| self.fail(error, Site::Token(token.span), is_guess))
            }
            Origin::MadeUp => {
                self.muted = RECOVERING && self.actions.insert(token.terminal, token.span).is_none();
                self.is_troubled = true;
                Ok(())
            }
        }
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        if self.is_troubled() && self.muted {
            return Ok(());
        }
        let result = self.actions.reduce(production, &mut self.spans);
        self.note_reduction(production, result)
    }

    #[inline(always)]
    fn finish(&mut self, shifted: Shifted<A::Payload>, production: usize) -> Result<(), Halt> {
        match shifted.origin {
            _ if self.is_troubled() && self.muted => Ok(()),
            Origin::Read(payload) => {
                self.note_token(shifted.token, shifted.is_guess);
                let result = self.actions.finish(production, shifted.token.span, payload, &mut self.spans);
                self.note_reduction(production, result)
            }
            Origin::MadeUp if RECOVERING => self.finish_with_insertion(shifted, production),
            Origin::MadeUp => Ok(()),
        }
    }

    #[inline(always)]
    fn skips_idle(&self) -> bool {
        true
    }

    fn doubt(&mut self) {
        (self.above_guess, self.is_troubled) = (Some(0), true);
    }

    fn discard(&mut self, count: usize) {
        if !self.muted && Self::DISCARDS {
            (0..count).for_each(|_| self.actions.discard(pop(&mut self.symbols).into()));
            self.spans.pop(count);
            self.above_guess = self.above_guess.map(|above| above.saturating_sub(count));
        }
    }

    fn has_failed(&self) -> bool {
        self.failure.is_some()
    }
}
