//! Those who hear a whole parse, such as a grammar's actions.

use gramlet_tables::Tables;

use crate::engine::{Halt, Sink};
use crate::lexer::Gaps;
use crate::symbols::Symbols;
use crate::token::Incoming;

/// Hears the symbols of a parse, in post-order.
pub trait Listener {
    fn shift(&mut self, _token: Incoming) -> Result<(), Halt> {
        Ok(())
    }

    /// If the parse keeps a record of its symbols, the production's are still on top of it.
    fn reduce(&mut self, _production: usize, _symbols: Option<&Symbols>) -> Result<(), Halt> {
        Ok(())
    }

    /// Both at once, for the last token of a production.
    #[inline(always)]
    fn finish(&mut self, token: Incoming, production: usize, symbols: Option<&Symbols>) -> Result<(), Halt> {
        self.shift(token)?;
        self.reduce(production, symbols)
    }

    /// As [`Sink::skips_idle`].
    #[inline(always)]
    fn skips_idle(&self) -> bool {
        true
    }

    /// The next token is a guess, and so is any reduction that is made because of it.
    fn expect_guess(&mut self) {}

    /// Where to note the text between the tokens.
    #[inline(always)]
    fn gaps(&mut self) -> Gaps<'_> {
        Gaps::NONE
    }
}

impl Listener for () {}

/// Passes on what an engine does with one token: to a listener, and to the parse's record of symbols if it keeps one.
pub struct Delivery<'a, L: ?Sized> {
    pub tables: &'static Tables,
    pub token: Incoming,
    pub listener: &'a mut L,
    pub symbols: Option<&'a mut Symbols>,
}

impl<L: ?Sized> Delivery<'_, L> {
    #[inline(always)]
    fn record_shift(&mut self) {
        if let Some(symbols) = &mut self.symbols {
            // In pieces, so that the fast loop need not put the token in memory.
            let Incoming { token, is_made_up, .. } = self.token;
            symbols.shift(self.tables, token.terminal, token.span, is_made_up);
        }
    }

    #[inline(always)]
    fn record_reduction(&mut self, production: usize) {
        if let Some(symbols) = &mut self.symbols {
            symbols.reduce(self.tables.productions().length(production));
        }
    }
}

impl<L: Listener + ?Sized> Sink for Delivery<'_, L> {
    #[inline(always)]
    fn shift(&mut self) -> Result<(), Halt> {
        self.record_shift();
        self.listener.shift(self.token)
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize) -> Result<(), Halt> {
        self.listener.reduce(production, self.symbols.as_deref())?;
        self.record_reduction(production);
        Ok(())
    }

    #[inline(always)]
    fn finish(&mut self, production: usize) -> Result<(), Halt> {
        self.record_shift();
        self.listener.finish(self.token, production, self.symbols.as_deref())?;
        self.record_reduction(production);
        Ok(())
    }

    #[inline(always)]
    fn skips_idle(&self) -> bool {
        self.listener.skips_idle()
    }
}
