//! `#[prefix]`: a parse that may stop before the end of the text.
//!
//! Wherever the text could end, the parser is offered the end of input in place of a token that it cannot take. A fork
//! is offered the same, so errors and recovery work as they do on a whole text.

mod entry;
mod layer;

pub use entry::{lexer_at, parse_part};
pub use layer::Prefix;
