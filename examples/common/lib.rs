//! What the examples share.

pub mod arena;
pub mod command;
pub mod mistakes;
pub mod outline;
pub mod source;
