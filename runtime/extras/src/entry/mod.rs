//! What generated code calls, beyond the core's `parse`.
//!
//! | file | job |
//! |---|---|
//! | [`recover`](mod@recover) | `recover`, which runs the actions through the listener in [`forgiving`] |
//! | [`part`], [`tokens`] | `parse` and `recover` under `#[prefix]`, and under `#[tokens]` |
//! | [`parked`] | the values of an alternative that is too long for one production |
//! | [`checks`] | what gets the right errors and lints from rustc |

mod checks;
mod forgiving;
mod parked;
mod part;
mod recover;
mod recovered;
mod tokens;

pub use checks::{Lender, Lends, NoTokens, Refuses, Same, Uses, any, check_lendable};
pub use parked::Parked;
pub use part::{parse_part, recover_part};
pub use recover::{recover, recovered};
pub use recovered::Recovered;
pub use tokens::{parse_tokens, recover_tokens};
