//! What a failed parse gives, as plain data. The words for a syntax error come from the core's `report`.

mod excerpt;
mod lex_error;
#[cfg(feature = "miette")]
mod miette;
mod recovered;
mod repair;
mod report;
mod terminal;

pub use lex_error::LexError;
pub use recovered::Recovered;
pub use repair::{Edit, Repair};
pub use report::{BoxedError, Error, ErrorKind, Report};
pub use terminal::Terminal;
