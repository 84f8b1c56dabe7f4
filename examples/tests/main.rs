//! The examples, run as commands. The tests that are slow, or need outside programs or data, are ignored.

mod calc;
mod command;
mod cpython;
mod files;
mod json;
mod lua;
mod luac;
mod python;
mod query;
mod run;
mod template;
mod tiny;
mod toml;

// For the grammar of TINY, which is compiled again here.
use gramlet_examples::common;
