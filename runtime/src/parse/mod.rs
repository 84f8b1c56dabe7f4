//! What generated code calls: the entry points, and the listener that runs a grammar's actions.

mod actions;
mod ahead;
mod checks;
mod entry;
mod fast;
mod lexer_errors;
mod locator;
mod parked;
mod typed;
mod values;

pub use actions::{Actions, Part};
pub use checks::{Lender, Lends, NoTokens, Refuses, Same, Uses, any, check_lendable};
pub use entry::{parse, parse_part, parse_tokens, parsed, recover, recover_part, recover_tokens, recovered};
pub use lexer_errors::converted;
pub use parked::Parked;
pub use values::{append, misclassified, part, pop, push, singleton};
