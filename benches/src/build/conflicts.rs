//! How long a grammar with conflicts takes to be explained, and how many of them get an ambiguous text, beside bison.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use gramlet_analysis::conflict::{self, Subject};
use gramlet_analysis::grammar::Grammar;
use gramlet_analysis::{Algorithm, lr};
use gramlet_tests::{source, yacc};
use harness::report::Target::AtMost;
use harness::report::{Table, Targets};

use super::scratch::Scratch;
use super::{Options, crates};

/// The seconds after which bison is stopped.
const PATIENCE: &str = "600";

pub fn run(options: &Options, scratch: &Scratch, targets: &mut Targets) -> Result<Table> {
    let mut table = Table::new(["grammar", "gramlet", "ambiguous texts", "bison", "ambiguous texts"]);
    for (name, file, ranked) in [("awk", "awk", true), ("jq without precedence", "jq", false)] {
        let path = options.grammar(file);
        let text = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        let text = if ranked { text } else { without_precedence(&text) };
        let grammar = yacc::read(&text);

        eprintln!("timing {name}");
        let holder = crates::holding(scratch, &source::print(&grammar, "Parser", Algorithm::LR1))?;
        let rounds = (0..options.rounds.get()).map(|_| holder.reject_alone("conflict)"));
        let ours = rounds.collect::<Result<Vec<f64>>>()?.into_iter().fold(f64::INFINITY, f64::min);
        let (theirs, their_share) = bison(scratch.path(), &text)?;
        table.row([name.to_owned(), format!("{ours:.2} s"), share(&grammar)?, format!("{theirs:.0} s"), their_share]);
        targets.check(format!("time to explain {name} / bison's"), ours / theirs, AtMost(0.1));
    }
    Ok(table)
}

fn without_precedence(text: &str) -> String {
    let is_level = |line: &str| ["%left", "%right", "%nonassoc"].iter().any(|keyword| line.starts_with(keyword));
    let plain = |line: &str| line.split_once("%prec").map_or(format!("{line}\n"), |(row, _)| format!("{row};\n"));
    text.lines().filter(|line| !is_level(line)).map(plain).collect()
}

fn share(grammar: &Grammar) -> Result<String> {
    let built = gramlet_analysis::build(grammar, Algorithm::LR1);
    let Ok(table @ gramlet_analysis::Table::Lr(lr::Table { conflicts, .. })) = &built else { bail!("no table") };
    let samples: Vec<String> = grammar.terminals.iter().map(|terminal| terminal.name.clone()).collect();
    let keywords = &vec![false; samples.len()];
    let subject = Subject { grammar, algorithm: Algorithm::LR1, samples: &samples, keywords, regenerate: &|_, _| None };
    Ok(format!("{} of {}", conflict::diagnose(&subject, table).ambiguous, conflicts.len()))
}

/// Bison prints one `Example` for an ambiguous text, and otherwise a `First example` and a second.
fn bison(folder: &Path, text: &str) -> Result<(f64, String)> {
    fs::write(folder.join("conflicts.y"), text)?;
    let mut command = Command::new("timeout");
    command.args([PATIENCE, "bison", "-Wcounterexamples", "conflicts.y"]).current_dir(folder).env("LC_ALL", "C");
    let start = Instant::now();
    let output = command.output().context("cannot run `timeout`")?;
    let report = String::from_utf8_lossy(&output.stderr).into_owned();
    let [proved, unproved] = ["  Example:", "  First example:"].map(|it| report.matches(it).count());
    let ending = match output.status.code() {
        Some(0) => "",
        Some(124) => ", when it was stopped",
        _ => bail!("bison failed: {report}"),
    };
    Ok((start.elapsed().as_secs_f64(), format!("{proved} of {}{ending}", proved + unproved)))
}
