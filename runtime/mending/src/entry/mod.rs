//! What generated code calls for [`recover`](mod@recover), which runs the actions through the listener in [`forgiving`].

mod forgiving;
mod recover;
mod recovered;

pub use recover::{recover, recover_part, recover_tokens, recovered};
pub use recovered::Recovered;
