//! The outcome of `recover`.

use alloc::vec::Vec;

use gramlet_core::error::{BoxedError, Error};

/// What `recover` gives: every error, and a value if one could be built all the same.
///
/// ```
/// gramlet::grammar! {
///     grammar List;
///     skip r"\s+";
///     token NUM = r"[0-9]+";
///     pub rule list -> Vec<&'input str> { "[" sep<NUM, ","> "]" }
/// }
///
/// let gramlet::Recovered { value, errors, .. } = List::recover("[1 2, 3, 4");
/// assert_eq!(value, Some(vec!["1", "2", "3", "4"]));
/// assert_eq!(errors.len(), 2);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recovered<T, E = BoxedError> {
    /// The value of the repaired text. `None` if an action failed, if a converted token without a `#[placeholder]` had
    /// to be inserted, or if recovery stopped.
    pub value: Option<T>,
    /// In the order in which they were found. Empty exactly when `parse` succeeds.
    pub errors: Vec<Error<E>>,
}
