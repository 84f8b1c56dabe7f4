//! Runs an example, or any other program, as a user would.

use std::collections::HashMap;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::{Command, Output};
use std::sync::LazyLock;

use tempfile::NamedTempFile;

/// Cargo builds examples for some ways of running tests and not for others, so it is asked outright.
static EXAMPLES: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
    let arguments = ["build", "--workspace", "--examples", "--message-format=json-render-diagnostics"];
    let messages = finish(Command::new(env!("CARGO")).args(arguments).args(["--profile", profile]), "");
    assert_eq!(messages.status, Some(0), "{}", messages.err);
    let messages = messages.out.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    messages.filter_map(|it| Some((it["target"]["name"].as_str()?.into(), it["executable"].as_str()?.into()))).collect()
});

#[derive(Debug, PartialEq)]
pub struct Outcome {
    /// `None` if a signal ended it, as on a stack overflow.
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Outcome {
    /// What a run that succeeded printed.
    #[track_caller]
    pub fn printed(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (Some(0), ""));
        self.out
    }

    /// The errors of a run on bad standard input, each as `LINE:COLUMN: message`.
    #[track_caller]
    pub fn errors(self) -> Vec<String> {
        assert_eq!(self.status, Some(1), "{self:?}");
        self.err.lines().filter_map(|line| line.strip_prefix("<stdin>:")).map(str::to_owned).collect()
    }

    /// The `LINE:COLUMN` of each of the [`errors`](Self::errors).
    #[track_caller]
    pub fn places(self) -> Vec<String> {
        self.errors().iter().map(|error| error.split_once(": ").unwrap().0.to_owned()).collect()
    }
}

/// An example with some arguments, such as `lua --ast`.
pub fn example(line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(&EXAMPLES[words.next().unwrap()]);
    command.args(words).current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

pub fn run(line: &str, input: impl AsRef<[u8]>) -> Outcome {
    finish(&mut example(line), input)
}

pub fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let output = command.stdin(file(input).into_file()).output();
    let Output { status, stdout, stderr } = output.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Outcome { status: status.code(), out, err }
}

pub fn file(contents: impl AsRef<[u8]>) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(contents.as_ref()).unwrap();
    file.rewind().unwrap();
    file
}

/// A printed tree on one line.
pub fn flat(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
