//! The seam through which a message gets more than the facts.

use alloc::boxed::Box;
use alloc::string::String;
use core::panic::RefUnwindSafe;

use gramlet_tables::{Tables, TerminalInfo};

use super::expected::ExpectedSet;
use crate::lexer::{Lexer, Rejection};
use crate::parse::{Parse, Supervisor};
use crate::text::{Width, rough_width};

/// A grammar's `SYNTAX` points to one, and users may share that between threads or hold it across a panic.
pub trait Hinter: Sync + RefUnwindSafe {
    /// A guess at the cause of an error, to follow "expected this, found that".
    fn hint(&self, facts: &Facts<'_>, lexer: &mut dyn Lexer) -> Option<String>;

    /// Who is to watch while a text is read again, and note what a hint may need to know of the way to the error.
    fn supervisor(&self) -> Box<dyn Supervisor>;

    /// How the caret is placed.
    fn width(&self) -> Width;
}

/// Adds nothing, in the least code.
impl Hinter for () {
    fn hint(&self, _: &Facts<'_>, _: &mut dyn Lexer) -> Option<String> {
        None
    }

    fn supervisor(&self) -> Box<dyn Supervisor> {
        Box::new(())
    }

    fn width(&self) -> Width {
        rough_width
    }
}

/// What is known of a syntax error.
pub struct Facts<'a> {
    pub parse: &'a Parse<'a>,
    pub rejection: &'a Rejection,
    pub expected: &'a ExpectedSet,
}

impl Facts<'_> {
    #[inline]
    pub fn tables(&self) -> &'static Tables {
        self.parse.task.tables
    }

    #[inline]
    pub fn info(&self, terminal: usize) -> &'static TerminalInfo {
        self.tables().terminal(terminal)
    }

    /// The text of the token that was rejected.
    #[inline]
    pub fn found(&self) -> &[u8] {
        self.parse.task.text.part(self.rejection.token.span)
    }
}
