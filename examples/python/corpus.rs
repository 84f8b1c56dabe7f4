//! Real Python for the tests and the benchmarks: the files that `fetch-corpus` unpacks, and copies with one mistake.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use fastrand::Rng;
use gramlet::NodeKind;

use super::Python;
use crate::common::arena::Arena;
use crate::common::mistakes::{self, Mistake};

/// How many mutants a test or a figure rests on.
pub const MUTANTS: usize = 2000;
/// Only files up to this size are mutated, so that judging them is quick.
const LARGEST: usize = 40_000;

/// Holds `cpython` and `corpus`.
pub fn home() -> PathBuf {
    env::var_os("GRAMLET_PYTHON")
        .map_or_else(|| Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/python"), PathBuf::from)
}

/// The Python files in a folder of the corpus, or for `""` in all of it, in a fixed order.
pub fn paths(folder: &str) -> io::Result<Vec<PathBuf>> {
    let root = home().join("corpus").join(folder);
    let mut files = Vec::new();
    let mut pending = vec![root.clone()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<PathBuf>>>()?);
        } else if path.is_file() && path.extension().is_some_and(|it| it == "py" || it == "pyi") {
            files.push(path);
        }
    }
    if files.is_empty() {
        return Err(io::Error::other(format!("no Python in {}: run examples/python/fetch-corpus", root.display())));
    }
    files.sort();
    Ok(files)
}

/// A copy of a valid file with one mistake. It may still be valid.
pub struct Mutant {
    pub original: PathBuf,
    pub text: String,
    /// Where the change is.
    pub offset: usize,
}

/// Endless mutants, the same on every run. One in four has a line's indentation changed, and the others a token.
pub fn mutants(paths: &[PathBuf]) -> impl Iterator<Item = Mutant> {
    let mut rng = Rng::with_seed(1);
    let mutant = move || {
        let original = rng.choice(paths)?.clone();
        let text = fs::read_to_string(&original).ok().filter(|text| text.len() <= LARGEST)?;
        Python::parse(&text, &Arena::default(), &text).ok()?;
        let tree = Python::SYNTAX.tree(&text);
        let (text, offset) = if rng.usize(..4) == 0 {
            let tokens = tree.leaves().filter(|it| it.kind() == NodeKind::Token && !it.text().is_empty());
            let tokens: Vec<_> = tokens.collect();
            let firsts: Vec<_> = tokens.windows(2).filter(|pair| pair[0].name() == "NEWLINE").collect();
            reindent(&text, rng.choice(firsts)?[1].span().start, &mut rng)
        } else {
            let (bytes, offset) = Mistake::Token.make(text.as_bytes(), &mistakes::words(&tree), &mut rng)?;
            (String::from_utf8(bytes).ok()?, offset)
        };
        Some(Mutant { original, text, offset })
    };
    std::iter::repeat_with(mutant).flatten()
}

/// Moves the line whose first token is at an offset, by a space, two, or a level or two.
fn reindent(text: &str, first: usize, rng: &mut Rng) -> (String, usize) {
    let start = text[..first].trim_end_matches([' ', '\t']).len();
    let step = [1, 2, 4, 4, 8][rng.usize(..5)];
    let width = (first - start).checked_sub(step).filter(|_| rng.bool()).unwrap_or(first - start + step);
    ([&text[..start], &" ".repeat(width), &text[first..]].concat(), start)
}
