//! A language like JavaScript, in which every `(` may start an arrow function.
//!
//! Each parser folds the tree into one number, so they can be compared, and little of their time goes to values.

mod digest;
pub mod ours;
pub mod programs;
pub mod with_peg;
