//! Grammars in crates of their own, built by the real `cargo`, `clippy` and `rustdoc`.

mod documentation;
mod manual;
mod programs;
mod scratch;
