//! Random grammars that use the sugar of rules, and oracles for what they mean.

mod long;
mod plain;
mod sugared;

pub use long::Long;
pub use plain::{Lists, Plain};
pub use sugared::Sugared;
