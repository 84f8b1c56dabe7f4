//! Puts the halt of a parse into words that suit the users of a language, who have never seen its grammar.
//!
//! It only asks the parse questions, and changes nothing. The facts are the token that was [rejected](rejection), and the
//! [set](ExpectedSet) of those that would have been taken.

mod expected;
mod hinter;
mod list;
mod rejection;
mod wording;

pub use expected::ExpectedSet;
pub use hinter::{Facts, Hinter};
pub use rejection::rejection;
pub use wording::report;
