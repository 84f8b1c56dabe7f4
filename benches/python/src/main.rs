//! Races the Python example against `ruff_python_parser`, and counts the errors that each gives for one mistake.
//!
//! It is a program of its own, so that it can have mimalloc, as Ruff does. Each parser reads every file, builds its tree
//! and frees it. Ruff also keeps the tokens.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use gramlet_examples::common::arena::Arena;
use gramlet_examples::python::{self, corpus};
use harness::clock;
use harness::report::{Table, Target, Targets, throughput};
use ruff_python_parser::{Mode, ParseOptions, parse_unchecked};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const ROUNDS: usize = 15;
/// The parsers take turns on this many files at a time, so that a slow moment spoils little.
const BATCH: usize = 20;

fn ours(text: &str) -> usize {
    python::parse(text, &Arena::default()).err().map_or(0, |errors| errors.len())
}

fn ruffs(text: &str) -> usize {
    parse_unchecked(text, ParseOptions::from(Mode::Module)).errors().len()
}

fn main() -> Result<()> {
    let mut targets = Targets::default();
    speed(&mut targets)?;
    recovery(&mut targets)?;
    print!("{targets}");
    Ok(())
}

fn speed(targets: &mut Targets) -> Result<()> {
    let mut table = Table::new(["files", "size", "ruff_python_parser", "gramlet", "times Ruff's"]);
    for folder in ["library", "test", "packages"] {
        let mut paths = corpus::paths(folder)?;
        paths.retain(|path| fs::read_to_string(path).is_ok_and(|text| ours(&text) + ruffs(&text) == 0));
        let size = paths.iter().map(|path| Ok(path.metadata()?.len() as usize)).sum::<Result<usize>>()?;
        let [mut peer, mut example] = [0.0; 2];
        for batch in paths.chunks(BATCH) {
            let theirs = |path: &PathBuf| fs::read_to_string(path).ok().map(|text| ruffs(&text));
            let mine = |path: &PathBuf| Some(ours(&python::decode(&fs::read(path).ok()?).ok()?));
            let time = |read: &dyn Fn(&PathBuf) -> Option<usize>| {
                clock::time(|| batch.iter().map(read).sum::<Option<usize>>())
            };
            let best = clock::best(ROUNDS, [&|| time(&theirs), &|| time(&mine)]);
            (peer, example) = (peer + best[0], example + best[1]);
        }
        let speeds = [peer, example].map(|time| throughput(size, time));
        let sizes = [format!("{} in {folder}", paths.len()), format!("{:.1} MB", size as f64 / 1e6)];
        table.row(sizes.into_iter().chain(speeds).chain([format!("{:.2}", peer / example)]));
        targets.check(format!("speed of gramlet / Ruff's, {folder}"), peer / example, Target::AtLeast(1.5));
    }
    println!("Parsing Python\n\n{table}");
    Ok(())
}

fn recovery(targets: &mut Targets) -> Result<()> {
    let paths = corpus::paths("")?;
    let counts = corpus::mutants(&paths).take(corpus::MUTANTS).map(|mutant| [ours(&mutant.text), ruffs(&mutant.text)]);
    let counts: Vec<[usize; 2]> = counts.filter(|counts| counts[0] > 0).collect();
    let mut table = Table::new(["parser", "exactly one error", "mean errors"]);
    for (column, name) in ["gramlet", "ruff_python_parser"].into_iter().enumerate() {
        let mean =
            |of: fn(usize) -> usize| counts.iter().map(|it| of(it[column])).sum::<usize>() as f64 / counts.len() as f64;
        let (single, errors) = (100.0 * mean(|count| (count == 1).into()), mean(|count| count));
        table.row([name.to_owned(), format!("{single:.1}%"), format!("{errors:.2}")]);
        if column == 0 {
            targets.check("mistakes that give one error, in %", single, Target::AtLeast(90.0));
            targets.check("mean errors for one mistake", errors, Target::AtMost(1.25));
        }
    }
    println!("{} files with one mistake\n\n{table}", counts.len());
    Ok(())
}
