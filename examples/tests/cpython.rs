//! The Python example on real files, with CPython 3.13's `ast.parse` as the judge.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use gramlet_examples::common::arena::Arena;
use gramlet_examples::common::mistakes::Figures;
use gramlet_examples::python::corpus::{self, MUTANTS};
use gramlet_examples::python::{self, Python};
use tempfile::TempDir;

use crate::python::{INVALID, VALID};
use crate::run::finish;

/// The tree of a file as source, or its first error.
fn printed(bytes: &[u8]) -> Result<String, String> {
    let text = python::decode(bytes).map_err(|error| error.to_string())?;
    python::parse(&text, &Arena::default()).map(python::print).map_err(|errors| errors[0].to_string())
}

/// Each file on which the example and CPython differ, with both verdicts; and how many files are valid.
fn differences(paths: &[PathBuf], compares_trees: bool) -> (Vec<String>, usize) {
    let folder = TempDir::new().unwrap();
    let mut lines = String::new();
    let mut errors = Vec::new();
    for (number, path) in paths.iter().enumerate() {
        let (outcome, copy) = (printed(&fs::read(path).unwrap()), folder.path().join(number.to_string()));
        lines += path.to_str().unwrap();
        if let (Ok(source), true) = (&outcome, compares_trees) {
            fs::write(&copy, source).unwrap();
            lines += &format!("\t{}", copy.display());
        }
        lines += "\n";
        errors.push(outcome.err());
    }
    let judge = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/judge.py");
    let verdicts = finish(Command::new(corpus::home().join("cpython/bin/python3.13")).arg(judge), lines).printed();
    assert_eq!(verdicts.lines().count(), paths.len());
    let differs = |((path, ours), theirs): ((&PathBuf, &Option<String>), &str)| {
        let agrees = if ours.is_some() { theirs.starts_with("invalid") } else { theirs == "valid" };
        (!agrees).then(|| format!("{}: {ours:?}, {theirs}", path.display()))
    };
    let found = paths.iter().zip(&errors).zip(verdicts.lines()).filter_map(differs).collect();
    (found, errors.iter().filter(|it| it.is_none()).count())
}

/// Checks that the two agree on some texts, and gives the number of valid ones.
fn agree(texts: impl Iterator<Item = String>, compares_trees: bool) -> usize {
    let mut folder = TempDir::new().unwrap();
    let write = |(number, text): (usize, String)| {
        let path = folder.path().join(format!("{number}.py"));
        fs::write(&path, text).unwrap();
        path
    };
    let (differences, valid) = differences(&texts.enumerate().map(write).collect::<Vec<_>>(), compares_trees);
    folder.disable_cleanup(!differences.is_empty());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    valid
}

#[test]
#[ignore = "needs examples/python/fetch-corpus"]
fn real_files_get_cpythons_verdict_and_tree() {
    let paths = corpus::paths("").unwrap();
    let (mut differences, valid) = differences(&paths, true);
    println!("{} files, {valid} of them valid; these differ:\n{}", paths.len(), differences.join("\n"));
    // The example reads only UTF-8, Latin-1 and ASCII, and says so.
    let refused = differences.extract_if(.., |it| it.contains("` is not supported; save the file as UTF-8")).count();
    assert!(differences.is_empty() && refused < 10 && valid > 4000);
}

#[test]
#[ignore = "needs examples/python/fetch-corpus"]
fn cpython_confirms_the_small_cases() {
    assert_eq!(agree(VALID.iter().map(|it| it.0.to_owned()), true), VALID.len());
    assert_eq!(agree(INVALID.iter().map(|it| it.0.to_owned()), true), 0);
}

#[test]
#[ignore = "needs examples/python/fetch-corpus"]
fn mutants_get_cpythons_verdict() {
    let valid = agree(corpus::mutants(&corpus::paths("").unwrap()).take(MUTANTS).map(|mutant| mutant.text), false);
    assert!((100..MUTANTS / 2).contains(&valid), "{valid} mutants are valid, so one verdict is hardly tested");
}

/// Real files seldom put the rare forms together.
#[test]
#[ignore = "needs examples/python/fetch-corpus"]
fn generated_sentences_get_cpythons_verdict_and_tree() {
    let sentences = (0..600).filter_map(|seed| Python::SYNTAX.generate(seed, 5 + seed as usize % 30));
    assert!(agree(sentences, true) > 100);
}

#[test]
#[ignore = "needs examples/python/fetch-corpus"]
fn one_mistake_mostly_gives_one_error() {
    let paths = corpus::paths("").unwrap();
    let runs = corpus::mutants(&paths).take(MUTANTS).filter_map(|it| python::parse(&it.text, &Arena::default()).err());
    let figures = Figures::new(runs);
    assert!(figures.single >= 90.0 && figures.mean_errors <= 1.25, "{figures:.2?}");
}
