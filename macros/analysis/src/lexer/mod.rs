//! The lexer's automaton.
//!
//! ```text
//! pattern                            -> nfa          -> classes -> dfa        -> keywords -> pack
//! (notation -> translate -> regex)      (condition)                (threads)
//! ```
//!
//! It runs over classes of characters, not UTF-8 bytes, so a Unicode identifier costs as few states as an ASCII one.
//! A keyword that some pattern also matches stays out of the automaton, and is looked up after that pattern has matched.

mod build;
mod classes;
mod condition;
mod dfa;
mod fault;
mod keywords;
mod lexicon;
mod nfa;
mod notation;
mod pack;
mod pattern;
mod regex;
mod rivalry;
mod threads;
mod translate;

pub use build::{Lexer, build, matches};
pub use classes::Classes;
pub use dfa::{Dfa, DfaState};
pub use fault::{Assertion, Fault, PatternFault};
pub use lexicon::{Definition, Lexeme, LexemeInfo, Lexicon, Presence, Spelling};
pub use pack::ByteMove;
pub use threads::Match;
