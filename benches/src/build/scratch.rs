//! Crates in a temporary folder, and what cargo spends on them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use wait4::Wait4;

/// The folder of the benchmarks.
pub const HERE: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The peak memory of the largest process, or 0 if it was not measured.
    pub bytes: u64,
}

impl Cost {
    pub fn of(command: &mut Command) -> Result<Cost> {
        let start = Instant::now();
        let usage = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
        ensure!(usage.status.success(), "{command:?} failed");
        Ok(Cost { seconds: start.elapsed().as_secs_f64(), bytes: usage.rusage.maxrss })
    }
}

/// A folder of crates that share their built dependencies.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Result<Scratch> {
        Ok(Scratch(TempDir::new()?))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// A program with cargo's default settings. `tables` is the part of its manifest that names its dependencies.
    pub fn add(&self, name: &'static str, tables: &str, main: &str) -> Result<Crate> {
        let new = Crate { name, root: self.path().join(name), target: self.path().join("target") };
        fs::create_dir_all(new.root.join("src"))?;
        let manifest = format!("[package]\nname = {name:?}\nedition = \"2024\"\n\n[workspace]\n\n{tables}");
        fs::write(new.root.join("Cargo.toml"), manifest)?;
        fs::write(new.root.join("src/main.rs"), main)?;
        new.copy("Cargo.lock", "Cargo.lock")?;
        // Downloads stay off the clock.
        Cost::of(&mut new.cargo("fetch"))?;
        Ok(new)
    }
}

pub struct Crate {
    name: &'static str,
    root: PathBuf,
    target: PathBuf,
}

impl Crate {
    /// Brings in a file, from a path that starts at [`HERE`].
    pub fn copy(&self, from: &str, to: &str) -> Result<()> {
        let to = self.root.join(to);
        fs::create_dir_all(to.parent().context("a file has a folder")?)?;
        fs::copy(Path::new(HERE).join(from), to).map(drop).with_context(|| from.to_owned())
    }

    /// Builds the crate and all its dependencies. Cargo compiles only those that come by path incrementally, which is
    /// slower the first time, so that is turned off to treat gramlet as it treats the peer.
    pub fn build_cold(&self) -> Result<Cost> {
        Cost::of(&mut self.cargo("clean"))?;
        Cost::of(self.cargo("build").env("CARGO_INCREMENTAL", "0"))
    }

    /// Builds the crate from nothing, with its dependencies already built.
    pub fn build_alone(&self) -> Result<Cost> {
        Cost::of(self.cargo("build").args(["--package", "gramlet"]))?;
        Cost::of(self.cargo("clean").args(["--package", self.name]))?;
        Cost::of(&mut self.cargo("build"))
    }

    /// The seconds that the crate takes to fail with these words, with its dependencies already built.
    pub fn reject_alone(&self, words: &str) -> Result<f64> {
        Cost::of(self.cargo("build").args(["--package", "gramlet"]))?;
        let start = Instant::now();
        let errors = self.cargo("build").output()?.stderr;
        ensure!(String::from_utf8_lossy(&errors).contains(words), "{} did not fail with `{words}`", self.name);
        Ok(start.elapsed().as_secs_f64())
    }

    /// Edits a file in `src`, and builds what has changed.
    pub fn build_after(&self, file: &str, old: &str, new: &str) -> Result<Cost> {
        let path = self.root.join("src").join(file);
        let text = fs::read_to_string(&path)?;
        ensure!(text.contains(old), "{file} no longer holds `{old}`");
        fs::write(path, text.replace(old, new))?;
        Cost::of(&mut self.cargo("build"))
    }

    /// The bytes of the stripped release binary.
    pub fn release_size(&self) -> Result<u64> {
        Cost::of(self.cargo("build").arg("--release").env("CARGO_PROFILE_RELEASE_STRIP", "true"))?;
        Ok(self.target.join("release").join(self.name.to_owned() + env::consts::EXE_SUFFIX).metadata()?.len())
    }

    /// How many crates it needs, apart from the benchmark's own `values`.
    pub fn dependencies(&self) -> Result<usize> {
        let tree = self.cargo("tree").args(["--edges", "normal,build", "--prefix", "none"]).output()?;
        ensure!(tree.status.success(), "cargo tree failed: {}", String::from_utf8_lossy(&tree.stderr));
        let lines = str::from_utf8(&tree.stdout)?.lines().skip(1).filter(|line| !line.starts_with("values "));
        Ok(lines.map(|line| line.trim_end_matches(" (*)")).collect::<HashSet<&str>>().len())
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([subcommand, "--quiet"]).current_dir(&self.root).env("CARGO_TARGET_DIR", &self.target);
        cargo
    }
}
