//! All that it takes to parse a text by an LR table, and to say what is wrong with it.
//!
//! | module | job |
//! |---|---|
//! | [`question`] | "Could you take this terminal next?", which is all that anyone asks of a parser |
//! | [`lexer`] | one token, from any position |
//! | [`engine`] | one terminal, on a stack of states |
//! | [`parse`] | a cursor, and the two loops that move it through a text |
//! | [`report`] | the kind, the place and the words of the error at which a parse has halted |
//!
//! The core knows of no feature. It has three seams, each a trait with a plain implementation here: a
//! [`Layer`](lexer::Layer) wraps the scanner, an [`Engine`](engine::Engine) runs a table, and a
//! [`Supervisor`](parse::Supervisor) stands between the two.

pub mod engine;
pub mod lexer;
pub mod parse;
pub mod question;
pub mod report;
pub mod spans;
pub mod symbols;
pub mod token;
