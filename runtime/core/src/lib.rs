//! All that it takes to parse a text by an LR table, to run its actions, and to say what is wrong with it.
//!
//! This crate is an implementation detail, and any release may change it. `gramlet` exports what users may name.
//!
//! Start at [`entry::parse`], which is what a grammar's own `parse` calls. Each module uses only those below it.
//!
//! | module | job |
//! |---|---|
//! | [`entry`] | a whole parse, from a text to a value or an error |
//! | [`grammar`] | a grammar, as the macro hands it over |
//! | [`actions`] | the listener that runs a grammar's actions |
//! | [`report`] | the kind, the place and the words of the error at which a parse has halted |
//! | [`parse`] | a cursor, and the two loops that move it through a text |
//! | [`engine`] | one terminal, on a stack of states |
//! | [`lexer`] | one token, from any position |
//! | [`question`] | "Could you take this terminal next?", which is all that anyone asks of a parser |
//! | [`symbols`], [`spans`], [`token`] | what is known of the text that has been read |
//! | [`error`], [`text`] | what a failed parse gives, and the input |
//!
//! The features are in the crates above this one. Each fits a seam, which is a trait with a plain implementation here:
//!
//! | seam | changes | the plain one |
//! |---|---|---|
//! | [`Lexer`](lexer::Lexer) | where the tokens come from | [`Layered`](lexer::Layered) |
//! | [`Layer`](lexer::Layer) | how a text is cut into tokens | [`Plain`](lexer::Plain) |
//! | [`Table`](engine::Table) | how a table is run | [`BottomUp`](engine::BottomUp) |
//! | [`Engine`](engine::Engine) | when a token is fed to the table | any table, which takes each at once |
//! | [`Supervisor`](parse::Supervisor) | which token is taken next | `()`: the next in the text |
//! | [`Hinter`](report::Hinter) | what a message adds to the facts | `()`: nothing |
//!
//! The core has words for what the seams allow, such as a cell with several actions, a token that is held, or a stack of
//! frames in the lexer. For JSON none of those arises, and a first reading can pass over them.

#![no_std]

extern crate alloc;

pub mod actions;
pub mod engine;
pub mod entry;
pub mod error;
pub mod grammar;
pub mod lexer;
pub mod parse;
pub mod question;
pub mod report;
pub mod spans;
pub mod symbols;
pub mod text;
pub mod token;
