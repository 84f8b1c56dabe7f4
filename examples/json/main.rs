//! Checks a JSON file, and prints it again without spaces.

use std::process::ExitCode;

use gramlet_examples::common::command::{self, valid};
use gramlet_examples::json::Json;

fn main() -> ExitCode {
    command::run("json [FILE]...", &[], |source, _, out| {
        Ok(writeln!(out, "{}", valid(Json::recover(&source.text()?))?)?)
    })
}
