//! Prints the tree of each query in a file.

use std::process::ExitCode;

use gramlet_examples::common::arena::Arena;
use gramlet_examples::common::command::{self, valid};
use gramlet_examples::common::outline::Outline;
use gramlet_examples::query::Query;

fn main() -> ExitCode {
    command::run("query [FILE]...", &[], |source, _, out| {
        for query in valid(Query::recover(&source.text()?, &Arena::default()))? {
            writeln!(out, "{}", query as &dyn Outline)?;
        }
        Ok(())
    })
}
