//! The sizes past which the macro refuses a grammar. Those of the tables are in [`gramlet_analysis::limits`].

/// Groups, arguments and repetitions within one another, and `#[inline]` rules within one another.
pub const NESTING: usize = 64;
/// Instances of rules with parameters.
pub const INSTANCES: usize = 2_000;
/// Items in the arguments of one instance.
pub const ARGUMENT_ITEMS: usize = 200;
/// Characters in the type of an instance, which can double with each instance that is nested in another.
pub const TYPE_LENGTH: usize = 20_000;
/// Symbols in one production.
pub const PRODUCTION_LENGTH: usize = 1_000;
/// Symbols and values that may be copied while `?`, choices and `#[inline]` rules are multiplied out.
pub const MULTIPLIED_SYMBOLS: usize = 400_000;
