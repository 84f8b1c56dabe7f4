//! The static data that the macro writes for a grammar, and that the runtime reads.
//!
//! A procedural macro cannot link the runtime, so all that the two must agree on stands here, once. Each kind of cell
//! has its encoder beside its decoder. This crate is an implementation detail, and any release may change it.
//!
//! The macro builds a [`Tables`] value and prints it: each array as a `static`, so that a program holds it once, and the
//! few words that point to them as a constant. The runtime's fast loop is inlined where that constant is known, so
//! widths and lengths become immediate operands, and nothing is decoded at start-up.

#![no_std]

extern crate alloc;

mod cells;
mod context;
mod keywords;
mod lexer;
pub mod ll;
pub mod lr;
mod outline;
pub mod shortest;
pub mod spelling;
mod splits;
mod tables;
mod terminal;

pub use cells::{Cells, Lists, Matrix, Productions, out_of_bounds};
pub use context::{Context, Standing};
pub use keywords::{Keyword, Keywords};
pub use lexer::{Assertions, Candidate, Lexeme, Lexer, ModeChange, Preceding};
pub use ll::Ll;
pub use lr::{Lr, Shortcuts};
pub use outline::{Outline, RuleInfo, Sample};
pub use spelling::Sieve;
pub use splits::{Splits, Ties};
pub use tables::{Engine, Indentation, Label, Tables};
pub use terminal::{Bracket, END, ERROR, FIRST_OWN, INVALID, Layout, Shape, TerminalInfo};
