//! A grammar is ordinary Rust, in every edition and under every lint.

use std::process::Command;

use crate::scratch::{Scratch, program};

const EDITIONS: [&str; 3] = ["2018", "2021", "2024"];

#[test]
#[ignore = "builds a crate for each edition"]
fn each_program_runs_in_each_edition() {
    for edition in EDITIONS {
        let scratch = Scratch::new(&format!("programs_{edition}"), edition, "");
        let names = ["fragments", "names", "patterns", "types"];
        for name in names {
            scratch.write(&format!("src/bin/{name}_{edition}.rs"), &program(name));
        }
        scratch.passes("build --keep-going");
        for name in names {
            scratch.passes(&format!("run --bin {name}_{edition}"));
        }
    }
}

/// Every lint that rustc lists.
fn lints() -> Vec<String> {
    let help = String::from_utf8(Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout).unwrap();
    let lint = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny", ..] => Some(name.replace('-', "_")),
        _ => None,
    };
    help.lines().filter_map(lint).collect()
}

#[test]
#[ignore = "builds a crate for each edition, and runs clippy"]
fn a_grammar_builds_where_every_lint_is_forbidden() {
    // The program's own text breaks these: it has an `$x:expr`, a `pub rule` in a binary, and lints that are unstable.
    let own = ["edition_2024_expr_fragment_specifier", "unreachable_pub", "unknown_lints", "warnings"];
    let mut forbidden: Vec<String> = lints().into_iter().filter(|lint| !own.contains(&lint.as_str())).collect();
    assert!(forbidden.len() > 100);
    forbidden.extend(["all", "pedantic", "nursery"].map(|group| format!("clippy::{group}")));
    for edition in EDITIONS {
        let scratch = Scratch::new(&format!("lints_{edition}"), edition, "");
        let header = format!("#![allow(unknown_lints)]\n#![forbid({})]\n", forbidden.join(", "));
        scratch.write("src/main.rs", &(header + &program("lints")));
        for command in ["run", "clippy"] {
            let output = scratch.passes(command);
            assert!(!output.contains("warning"), "{output}");
        }
    }
}

/// Cargo shows equal errors once, so the recorded messages alone would not tell whether rustc gave several.
#[test]
#[ignore = "builds a crate"]
fn one_mistake_in_the_rust_of_a_grammar_is_one_error() {
    let source = include_str!("../../ui/grammar/rust_mistakes.rs");
    let scratch = Scratch::new("mistakes", "2024", "");
    scratch.write("src/main.rs", source);
    let output = scratch.cargo("build").output;
    assert!(output.contains(&format!("due to {} previous errors", source.matches("grammar! {").count())), "{output}");
}
