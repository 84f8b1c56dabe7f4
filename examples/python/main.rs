//! Checks Python files. `--print` prints each again, from its tree.

use std::process::ExitCode;

use gramlet_examples::common::arena::Arena;
use gramlet_examples::common::command::{self, Failure};
use gramlet_examples::python;

fn main() -> ExitCode {
    command::run("python [--print] [FILE]...", &["--print"], |source, flags, out| {
        let text = python::decode(source.strict_bytes()?)?;
        let arena = Arena::default();
        let module = python::parse(&text, &arena).map_err(Failure::Input)?;
        if flags.contains(&"--print") {
            out.write_all(python::print(module).as_bytes())?;
        }
        Ok(())
    })
}
