//! Small languages written with gramlet. Each folder holds a grammar, a sample and a command:
//!
//! ```text
//! cargo run --release --example json -- examples/json/sample.json
//! ```
//!
//! The grammars are a library so that the tests and the benchmarks can use them.

pub use {gramlet_examples_calc as calc, gramlet_examples_common as common};

pub mod json;
pub mod lua;
pub mod python;
pub mod query;
pub mod template;
pub mod tiny;
pub mod toml;
