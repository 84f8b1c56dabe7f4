//! Races the Lua example against Lua's own compiler and against full_moon, on the whole corpus joined into one file.
//!
//! The three do different work: ours builds a typed tree, luac emits bytecode, and full_moon builds a lossless tree.
//! Each also frees what it built.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, anyhow, ensure};
use gramlet_examples::common::arena::Arena;
use gramlet_examples::lua::{Lua, corpus};
use harness::clock;
use harness::report::{Table, Target, Targets, throughput};
use tempfile::NamedTempFile;

type Job<'a> = &'a dyn Fn() -> Result<()>;

pub fn run(rounds: usize) -> Result<()> {
    let text = corpus::joined(&corpus::files()?);
    let file = NamedTempFile::new()?;
    let empty = NamedTempFile::new()?;
    fs::write(&file, &text)?;
    #[cfg(feature = "slow-peers")]
    let unicode = String::from_utf8_lossy(&text).into_owned();

    let jobs: &[(&str, Job)] = &[
        ("starting luac5.4", &|| luac(&empty)),
        ("luac5.4 -p", &|| luac(&file)),
        ("gramlet", &|| Lua::parse(&text, &Arena::default()).map(drop).map_err(|error| anyhow!("{error:#}"))),
        #[cfg(feature = "slow-peers")]
        ("full_moon", &|| full_moon::parse(&unicode).map(drop).map_err(|errors| anyhow!("{}", errors[0]))),
    ];
    for (name, job) in jobs {
        job().with_context(|| format!("{name} failed"))?;
    }
    let mut seconds = clock::race(rounds, jobs, |(_, job)| clock::time(job));
    // Only luac runs as a process, which is not held against it.
    seconds[1] -= seconds[0];

    let mut table = Table::new(["parser", "speed", "times luac's"]);
    for ((name, _), &time) in jobs.iter().zip(&seconds).skip(1) {
        table.row([name.to_string(), throughput(text.len(), time), format!("{:.2}", seconds[1] / time)]);
    }
    let mut targets = Targets::default();
    targets.check("speed of gramlet / luac5.4 -p", seconds[1] / seconds[2], Target::AtLeast(3.0));
    print!("Parsing {:.1} MB of Lua\n\n{table}\n{targets}", text.len() as f64 / 1e6);
    Ok(())
}

fn luac(file: &NamedTempFile) -> Result<()> {
    ensure!(Command::new("luac5.4").arg("-p").arg(file.path()).status()?.success(), "it refuses the corpus");
    Ok(())
}
