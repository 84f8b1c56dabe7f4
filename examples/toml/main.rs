//! Checks a TOML file, and prints it as the tagged JSON of the toml-test suite.

use std::process::ExitCode;

use gramlet_examples::common::command::{self, Failure};
use gramlet_examples::toml;

fn main() -> ExitCode {
    command::run("toml [FILE]...", &[], |source, _, out| {
        Ok(writeln!(out, "{}", toml::parse(source.strict_text()?).map_err(Failure::Input)?)?)
    })
}
