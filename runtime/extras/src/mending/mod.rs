//! What was meant: hints in messages, and going on after an error.
//!
//! | module | job |
//! |---|---|
//! | [`hints`] | a guess at the cause of an error, in words |
//! | [`spelling`] | names that are nearly keywords |
//! | [`recovery`] | repairs and panic mode, and the loop that parses on after them |
//! | [`catch`] | `error` alternatives |
//!
//! All of it tries its guesses on forks of a parse's [cursor](gramlet_core::parse::Cursor), and [`race`]s them over the text
//! that follows. So it works alike with every engine and every lexer.

mod brackets;
pub mod catch;
pub mod hints;
mod race;
pub mod recovery;
mod spelling;
