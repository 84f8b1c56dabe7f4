//! Tokens, one at a time, from any position.
//!
//! A lexer keeps no place of its own. Its caller holds a [`Position`], and may read from it as often as it likes. That
//! is how recovery tries an edit, and then reads the text after it afresh. This layer never sees a parser's stack: it
//! is handed the one question that it may ask, "could you take this terminal?".
//!
//! The [`Scanner`] walks the tables and handles everything. The macro also writes the common paths of the automaton as
//! code, a [`QuickScan`], which leaves all else to the scanner. Under `#[tokens]`, [`Outside`] stands in for both.

mod automaton;
mod bytes;
mod code;
mod compiled;
mod contextual;
mod filter;
mod invalid;
mod layout;
mod longest;
mod nesting;
mod outside;
mod quick;
mod scanner;
mod source;
mod unfinished;

pub(crate) use automaton::Automaton;
pub use bytes::{ByteSet, byte, first, keyword, spaces, step_back};
pub use code::{Code, Extend, Quick, QuickScan};
pub(crate) use compiled::Compiled;
pub(crate) use layout::after_indentation;
pub(crate) use outside::Outside;
pub use outside::{Class, Wants};
pub(crate) use scanner::Scanner;
pub(crate) use source::{Fault, Gap, GapKind, Lexer, Position, Source, Takes, Token, Unfinished};
