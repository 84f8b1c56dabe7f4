//! What an engine tells its caller.

/// Why a parse has not simply taken a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Accepted,
    Rejected,
    TooDeep,
    /// The table has several actions for the token, and none has been chosen.
    Split,
    /// The engine has an error of its own to [report](super::Holding::report).
    Refused,
    /// Whoever listens or supervises has asked for it.
    Stopped,
}

/// Hears what an engine does with one terminal.
pub trait Sink {
    #[inline(always)]
    fn shift(&mut self) -> Result<(), Halt> {
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, _production: usize) -> Result<(), Halt> {
        Ok(())
    }

    /// Shifts the last symbol of a production, and reduces it.
    #[inline(always)]
    fn finish(&mut self, production: usize) -> Result<(), Halt> {
        self.shift()?;
        self.reduce(production)
    }

    /// Whether it need not hear of the reductions that change no value and no span, nor of the rows that they visit.
    #[inline(always)]
    fn skips_idle(&self) -> bool {
        false
    }

    /// The terminal is looked up in this row of the table.
    #[inline(always)]
    fn visit(&mut self, _row: usize) {}
}

impl Sink for () {}
