//! A grammar's values, and the code that the user wrote for them.
//!
//! The macro writes an [`Actions`] type for each grammar, which holds a stack for each type of value. The listener
//! [`Typed`] calls it at each shift and each reduction.

mod interface;
mod typed;
mod values;

pub use interface::Actions;
pub use typed::{Failure, Payloads, Place, Typed};
pub use values::{append, misclassified, part, pop, push, singleton};
