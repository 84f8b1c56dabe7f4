//! Puts a syntax error into words that suit the users of a language, who have never seen its grammar.
//!
//! This layer only asks a parse questions. It changes nothing, and knows nothing of recovery.

mod ambiguity;
mod expectations;
mod hints;
mod slips;
mod syntax_error;

pub(crate) use syntax_error::report;
