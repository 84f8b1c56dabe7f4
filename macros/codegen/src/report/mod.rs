//! Puts what the analysis finds into words, at the user's own spans.
//!
//! A message speaks of alternatives, tokens and texts, never of states or of a rule that the user did not write. Its
//! notes say what is wrong, and its helps what to change.

mod advice;
mod conflict;
mod cure;
mod hidden;
mod lexer;
mod line_breaks;
mod overlap;
mod pattern;
mod readings;
mod refusal;
mod regenerate;
mod stranded;
mod swallowed;
mod unsound;
mod unsteady;
mod words;

pub use conflict::conflicts;
pub use hidden::hidden;
pub use lexer::lexer;
pub use line_breaks::line_breaks;
pub use readings::Texts;
pub use refusal::refusal;
pub use stranded::stranded;
pub use swallowed::swallowed;
pub use unsound::unsound;
pub use unsteady::unsteady;
pub use words::{keywords, production};
