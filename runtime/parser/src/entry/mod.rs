//! What generated code calls, and what it must give.
//!
//! For each grammar the macro writes a [`Compiled`] type, which names its tables and its features, and an [`Actions`]
//! type, which holds its values. The functions in [`parse`](mod@parse) and [`recover`](mod@recover) run the one over the
//! other, through the listener [`Typed`](typed::Typed).

mod actions;
mod checks;
mod grammar;
mod parked;
mod parse;
mod recover;
mod sources;
mod typed;
mod values;

pub use actions::Actions;
pub use checks::{Lender, Lends, NoTokens, Refuses, Same, Uses, any, check_lendable};
pub use grammar::{Compiled, Grammar};
pub use parked::Parked;
pub use parse::{parse, parse_part, parse_tokens, parsed};
pub use recover::{recover, recover_part, recover_tokens, recovered};
pub use values::{append, misclassified, part, pop, push, singleton};
