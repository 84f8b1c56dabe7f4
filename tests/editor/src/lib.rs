//! An editor, as far as the tests need one: a crate on disk, and a real rust-analyzer to ask about it.

mod connection;
mod editor;
mod project;

pub use editor::Editor;
pub use project::Project;
