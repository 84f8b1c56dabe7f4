//! The input, stretches of it, and how to show them. It knows nothing of grammars.

mod characters;
mod input;
mod quoted;
mod span;
mod width;
mod words;

pub use characters::{Unit, continues_word, first_char, is_line_break, is_quote, line_of, units};
pub use input::{Input, Text};
pub use quoted::{Quoted, escape};
pub use span::{Span, empty_at};
pub use width::{Width, exact_width, rough_width};
pub use words::{append, write};
