//! Moves a [`Cursor`] through a text. There are two loops that do so.
//!
//! The [`FastLoop`] is inlined into each grammar's code. It feeds each token as it comes, so when it fails it knows only
//! that it has. The driver, a [`Parse`], is compiled once. It asks before each token whether the engine can take it, and
//! so stops exactly as it stood after the last good one. That is what an expected set and a repair depend on.
//!
//! So a valid text pays nothing for errors, and an invalid one is [read again](Task::read_again).

mod again;
mod cursor;
mod driver;
mod fast;
mod listener;

pub use again::{Locator, Part, Reduction};
pub use cursor::{Cursor, Machine};
pub use driver::{Parse, Supervisor, Task};
pub use fast::{Exit, FastLoop};
pub use listener::Listener;
