//! Checks Lua files. `--ast` prints the typed tree, and `--tree` draws the parse tree, even of a file with errors.

use std::process::ExitCode;

use gramlet_examples::common::arena::Arena;
use gramlet_examples::common::command::{self, valid};
use gramlet_examples::common::outline::Outline;
use gramlet_examples::lua::{self, Lua};

fn main() -> ExitCode {
    command::run("lua [--ast] [--tree] [FILE]...", &["--ast", "--tree"], |source, flags, out| {
        let text = lua::chunk_in(source.bytes());
        let arena = Arena::default();
        let drawn = if flags.contains(&"--tree") { write!(out, "{}", Lua::SYNTAX.tree(&text)) } else { Ok(()) };
        let chunk = valid(Lua::recover(&text, &arena))?;
        if flags.contains(&"--ast") {
            writeln!(out, "{}", &chunk as &dyn Outline)?;
        }
        Ok(drawn?)
    })
}
