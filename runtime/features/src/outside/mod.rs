//! `#[tokens]`: the tokens come from another lexer, such as one made with logos.
//!
//! Its iterator can be run only once, and its tokens carry values that only one action can own. So each token waits in a
//! [`SharedQueue`] from when the parser first looks at it until an action takes it. A position counts tokens, not bytes.

mod entry;
mod errors;
mod lexer;
mod queue;

pub use entry::parse_tokens;
pub use errors::{LexerErrors, converted};
pub use lexer::{Outside, Wants};
pub use queue::{Class, SharedQueue};
