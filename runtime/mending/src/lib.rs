//! What was meant: hints in messages, and going on after an error.
//!
//! This crate is an implementation detail, and any release may change it. `gramlet` exports what users may name.
//!
//! | module | job |
//! |---|---|
//! | [`hints`] | a guess at the cause of an error, in words |
//! | [`spelling`] | names that are nearly keywords |
//! | [`recovery`] | repairs and panic mode, and the loop that parses on after them |
//! | [`catch`] | `error` alternatives |
//! | [`entry`] | what a grammar's `recover` functions call |
//!
//! All of it tries its guesses on forks of a parse's [cursor](gramlet_core::parse::Cursor), and [`race`]s them over the text
//! that follows. So it works alike with every engine and every lexer.

#![no_std]

extern crate alloc;

mod brackets;
pub mod catch;
pub mod entry;
pub mod hints;
mod race;
pub mod recovery;
mod spelling;
