//! Runs a TINY program, which reads its numbers from standard input. `--ast` prints its tree instead.

use std::io;
use std::process::ExitCode;

use gramlet::Error;
use gramlet_examples::common::arena::Arena;
use gramlet_examples::common::command::{self, valid};
use gramlet_examples::common::outline::Outline;
use gramlet_examples::tiny::{self, Stop, Tiny};

fn main() -> ExitCode {
    command::run("tiny [--ast] [FILE]...", &["--ast"], |source, flags, out| {
        let text = source.text()?;
        let arena = Arena::default();
        let program = valid(Tiny::recover(&text, &arena))?;
        if flags.contains(&"--ast") {
            return Ok(writeln!(out, "{}", &program as &dyn Outline)?);
        }
        tiny::run(program, io::stdin().lock(), out).map_err(|stop| match stop {
            Stop::Fault(span, cause) => Error::at(text.as_str(), span, cause.into()).into(),
            Stop::Output(error) => error.into(),
        })
    })
}
