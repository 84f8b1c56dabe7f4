//! Real Lua for the tests and the benchmarks: the files that `fetch-corpus` unpacks, and copies with one mistake.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use fastrand::Rng;
use gramlet::{Error, NodeKind};

use super::Lua;
use crate::common::arena::Arena;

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

/// A copy of a file with one token deleted, added or replaced. It may still be valid.
pub struct Mutant<'a> {
    pub original: &'a File,
    pub text: Vec<u8>,
    /// Where the change is.
    pub offset: usize,
}

/// Endless mutants of random files, the same on every run. A new token is a copy of a random one of the same file.
pub fn mutants(files: &[File]) -> impl Iterator<Item = Mutant<'_>> {
    let mut rng = Rng::with_seed(1);
    let sources: Vec<(&File, Vec<Range<usize>>)> =
        files.iter().map(|file| (file, tokens(&file.text))).filter(|(_, tokens)| !tokens.is_empty()).collect();
    std::iter::from_fn(move || {
        let (original, tokens) = rng.choice(&sources)?;
        let old = rng.choice(tokens)?.clone();
        let new: &[u8] = &original.text[rng.choice(tokens)?.clone()];
        let (inserted, resume) = rng.choice([(&[][..], old.end), (new, old.start), (new, old.end)])?;
        // The spaces keep neighbours from joining into another token.
        let text = [&original.text[..old.start], b" ", inserted, b" ", &original.text[resume..]].concat();
        Some(Mutant { original, text, offset: old.start })
    })
}

/// The first [`MUTANTS`] mutants that hold a mistake.
pub fn invalid_mutants(files: &[File]) -> impl Iterator<Item = Mutant<'_>> {
    mutants(files).filter(|mutant| !is_valid(&mutant.text)).take(MUTANTS)
}

fn tokens(text: &[u8]) -> Vec<Range<usize>> {
    Lua::SYNTAX.tree(text).leaves().filter(|leaf| leaf.kind() == NodeKind::Token).map(|it| it.span().into()).collect()
}

/// How well recovery does on the [`invalid_mutants`].
#[derive(Debug)]
pub struct Figures {
    /// The percentage that get exactly one error.
    pub single: f64,
    pub mean_errors: f64,
    /// The percentage that need no panic mode.
    pub repaired: f64,
}

impl Figures {
    pub fn of_repair(files: &[File]) -> Figures {
        Figures::measure(files, errors)
    }

    pub fn of_panic_mode(files: &[File]) -> Figures {
        Figures::measure(files, |text| gramlet::__private::errors_in_panic_mode(&Lua::SYNTAX, text))
    }

    fn measure(files: &[File], recover: fn(&[u8]) -> Vec<Error>) -> Figures {
        let runs: Vec<Vec<Error>> = invalid_mutants(files).map(|mutant| recover(&mutant.text)).collect();
        let mean = |count: fn(&Vec<Error>) -> usize| runs.iter().map(count).sum::<usize>() as f64 / runs.len() as f64;
        Figures {
            single: 100.0 * mean(|errors| (errors.len() == 1).into()),
            mean_errors: mean(Vec::len),
            repaired: 100.0 * mean(|errors| errors.iter().all(|error| error.repair().is_some()).into()),
        }
    }
}
