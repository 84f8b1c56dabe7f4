//! A crate that depends on gramlet, written under `target`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Project {
    pub folder: PathBuf,
}

impl Project {
    /// The root of gramlet's repository.
    pub fn checkout() -> &'static Path {
        Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
    }

    /// `dependencies` are lines of the manifest, apart from the one for gramlet.
    pub fn new(name: &str, dependencies: &str) -> Self {
        let project = Self { folder: Self::checkout().join("target/editor").join(name) };
        _ = fs::remove_dir_all(&project.folder);
        let package = format!("[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n");
        let runtime = Self::checkout().join("runtime");
        project.write("Cargo.toml", &format!("{package}[dependencies]\ngramlet.path = {runtime:?}\n{dependencies}"));
        project.write("Cargo.lock", &fs::read_to_string(Self::checkout().join("Cargo.lock")).unwrap());
        project
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// A command that runs in the crate. All crates share one folder of builds, so that gramlet is built once.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.folder).env("CARGO_TARGET_DIR", self.folder.with_file_name("target"));
        command
    }

    /// What `cargo check` reports, one line for each error or warning.
    pub fn check(&self) -> Vec<String> {
        let ran = self.command(env!("CARGO")).args(["check", "--quiet", "--message-format=short"]).output().unwrap();
        let output = String::from_utf8_lossy(&ran.stderr);
        let is_report = |line: &&str| line.contains("error") || line.contains("warning");
        output.lines().filter(is_report).map(str::to_owned).collect()
    }
}
