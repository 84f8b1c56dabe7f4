//! The bottom-up algorithms.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    /// IELR(1).
    Lr1,
    Canonical,
}
