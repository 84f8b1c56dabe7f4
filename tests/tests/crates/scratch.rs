//! A crate that a test writes, and runs `cargo` on.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const TESTS: &str = env!("CARGO_MANIFEST_DIR");

pub struct Scratch {
    folder: PathBuf,
}

pub struct Outcome {
    pub succeeded: bool,
    /// Both streams.
    pub output: String,
}

/// All the crates share one, so that gramlet is built once.
pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates/target")
}

impl Scratch {
    /// `dependencies` are lines of the manifest, apart from the one for gramlet.
    pub fn new(name: &str, edition: &str, dependencies: &str) -> Self {
        let scratch = Self { folder: target().with_file_name(name) };
        _ = fs::remove_dir_all(&scratch.folder);
        let package = format!("[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n");
        let runtime = format!("{TESTS}/../runtime");
        scratch.write("Cargo.toml", &format!("{package}[dependencies]\ngramlet.path = {runtime:?}\n{dependencies}"));
        scratch.write("Cargo.lock", &fs::read_to_string(format!("{TESTS}/../Cargo.lock")).unwrap());
        scratch
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn cargo(&self, arguments: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments.split(' ')).current_dir(&self.folder).env("CARGO_TARGET_DIR", target());
        let ran = command.output().unwrap();
        let output = String::from_utf8_lossy(&[ran.stderr, ran.stdout].concat()).into_owned();
        Outcome { succeeded: ran.status.success(), output }
    }

    /// The output of a command that must succeed.
    #[track_caller]
    pub fn passes(&self, arguments: &str) -> String {
        let Outcome { succeeded, output } = self.cargo(arguments);
        assert!(succeeded, "`cargo {arguments}` failed in {}:\n{output}", self.folder.display());
        output
    }
}

/// A file of `tests/programs`.
pub fn program(name: &str) -> String {
    fs::read_to_string(format!("{TESTS}/programs/{name}.rs")).unwrap()
}
