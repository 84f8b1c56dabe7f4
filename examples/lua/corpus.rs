//! Real Lua for the tests and the benchmarks: the files that `fetch-corpus` unpacks, and copies with one mistake.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use fastrand::Rng;
use gramlet::Error;

use super::Lua;
use crate::common::arena::Arena;
use crate::common::mistakes::{self, Figures, Mistake};

/// How many mutants a test or a figure rests on.
pub const MUTANTS: usize = 2000;

pub struct File {
    pub path: PathBuf,
    pub text: Vec<u8>,
}

/// Every file of the corpus, in a fixed order.
pub fn files() -> io::Result<Vec<File>> {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/lua-corpus");
    let root = env::var_os("GRAMLET_LUA_CORPUS").map_or_else(default, PathBuf::from);
    let mut files = Vec::new();
    let mut paths = vec![root.clone()];
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<PathBuf>>>()?);
        } else if path.extension().is_some_and(|it| it == "lua" || it == "nse") {
            files.push(File { text: fs::read(&path)?, path });
        }
    }
    if files.is_empty() {
        return Err(io::Error::other(format!("no Lua in {}: run examples/lua/fetch-corpus", root.display())));
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(files)
}

/// All the files as one chunk. Each is a block, which keeps its locals and its `return` to itself.
pub fn joined(files: &[File]) -> Vec<u8> {
    files.iter().flat_map(|file| [b"do\n", &file.text[..], b"\nend\n"].concat()).collect()
}

/// Builds the tree, and drops it.
pub fn is_valid(text: &[u8]) -> bool {
    Lua::parse(text, &Arena::default()).is_ok()
}

/// The same, going on after each error.
pub fn errors(text: &[u8]) -> Vec<Error> {
    Lua::recover(text, &Arena::default()).errors
}

/// A copy of a file with one mistake. It may still be valid.
pub struct Mutant<'a> {
    pub original: &'a File,
    pub text: Vec<u8>,
    /// Where the change is.
    pub offset: usize,
}

/// Endless mutants of random files, the same on every run.
pub fn mutants(files: &[File], mistake: Mistake) -> impl Iterator<Item = Mutant<'_>> {
    let mut rng = Rng::with_seed(1);
    let sources = files.iter().map(|file| (file, mistakes::words(&Lua::SYNTAX.tree(&file.text))));
    let sources: Vec<_> = sources.filter(|(_, words)| !words.is_empty()).collect();
    let mutant = move || {
        let (original, words) = rng.choice(&sources)?;
        let (text, offset) = mistake.make(&original.text, words, &mut rng)?;
        Some(Mutant { original, text, offset })
    };
    std::iter::repeat_with(mutant).flatten()
}

/// The first [`MUTANTS`] mutants that hold a mistake.
pub fn invalid_mutants(files: &[File], mistake: Mistake) -> impl Iterator<Item = Mutant<'_>> {
    mutants(files, mistake).filter(|mutant| !is_valid(&mutant.text)).take(MUTANTS)
}

/// How well `recover` does on the [`invalid_mutants`].
pub fn recovery(files: &[File], mistake: Mistake) -> Figures {
    Figures::new(invalid_mutants(files, mistake).map(|mutant| errors(&mutant.text)))
}

/// The same for panic mode alone.
pub fn panic_mode(files: &[File], mistake: Mistake) -> Figures {
    let errors = |mutant: Mutant<'_>| gramlet::__private::errors_in_panic_mode(&Lua::SYNTAX, &mutant.text[..]);
    Figures::new(invalid_mutants(files, mistake).map(errors))
}
