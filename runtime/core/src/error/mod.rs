//! What a failed parse gives, as plain data. The words for a syntax error come from [`report`](crate::report).

mod excerpt;
#[cfg(feature = "miette")]
mod miette;
pub mod repair;
mod report;
mod terminal;

pub use repair::{Edit, Repair};
pub use report::{BoxedError, Error, ErrorKind, Report, set_cause};
pub use terminal::Terminal;
