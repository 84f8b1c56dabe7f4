//! The one question that is ever put to a parser: "could you take this terminal next?"
//!
//! The driver asks it before each token, and so stops at an error with its stack intact. Asking it of every terminal
//! gives the expected set. A lexer may ask it to choose between two tokens, and a repair to test an edit.

/// From the most hopeful to the least, so the answer for several stacks is the least of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    /// It would be shifted, or if it is the end of input, accepted.
    Takes,
    /// It comes to a cell with several actions. Only a bare table says this: an engine follows them, and says what
    /// comes of it.
    Splits,
    /// It comes to a cell that `nonassoc` has emptied, as the second `<` of `1 < 2 < 3` does.
    Forbidden,
    Rejects,
}

/// A parser that stands between two tokens.
pub trait Ask {
    /// What would become of the last of these terminals, if it came after the others. Nearly always there is just one.
    fn ask(&self, terminals: &[usize]) -> Answer;

    #[inline(always)]
    fn takes(&self, terminal: usize) -> bool {
        self.ask(&[terminal]) == Answer::Takes
    }

    /// Whether the rules have a place for a terminal here, even if `nonassoc` then forbids it.
    #[inline(always)]
    fn admits(&self, terminal: usize) -> bool {
        self.ask(&[terminal]) != Answer::Rejects
    }
}

impl<P: Ask + ?Sized> Ask for &P {
    #[inline(always)]
    fn ask(&self, terminals: &[usize]) -> Answer {
        (**self).ask(terminals)
    }
}

/// Stands in for a parser where text is read on which none runs.
#[derive(Clone, Copy)]
pub struct TakesAll;

impl Ask for TakesAll {
    fn ask(&self, _: &[usize]) -> Answer {
        Answer::Takes
    }
}
