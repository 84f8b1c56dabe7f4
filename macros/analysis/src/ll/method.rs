//! The top-down algorithms.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// LL(1), on the grammar as it is written.
    Plain,
    /// LL(1), after removing left recursion, factoring prefixes and applying precedence.
    Rewrite,
    /// Ordered choice, after removing left recursion and applying precedence.
    Backtrack,
}
