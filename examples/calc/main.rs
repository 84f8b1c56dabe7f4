//! Prints the value of each expression in a file.

use std::collections::HashMap;
use std::process::ExitCode;

use gramlet_examples_calc::Calc;
use gramlet_examples_common::command::{self, valid};

fn main() -> ExitCode {
    command::run("calc [FILE]...", &[], |source, _, out| {
        for value in valid(Calc::recover(&source.text()?, &mut HashMap::new()))? {
            writeln!(out, "{value}")?;
        }
        Ok(())
    })
}
