//! The input, stretches of it, and how to show them. This layer knows nothing of grammars.

mod characters;
mod input;
mod quoted;
mod span;
mod words;

pub(crate) use characters::{Unit, continues_word, first_char, is_line_break, is_quote, line_of, units};
pub use input::Input;
pub(crate) use input::Text;
pub(crate) use quoted::{Quoted, escape};
pub use span::Span;
pub(crate) use words::{append, write};
