//! Prints the text that a template stands for.

use std::collections::HashMap;
use std::process::ExitCode;

use gramlet_examples::common::command::{self, valid};
use gramlet_examples::template::Template;

fn main() -> ExitCode {
    command::run("template [FILE]...", &[], |source, _, out| {
        let text = valid(Template::recover(&source.text()?, &mut HashMap::new()))?;
        Ok(text.lines().try_for_each(|line| writeln!(out, "{line}"))?)
    })
}
