//! Measures gramlet beside other parsers. Every figure is a ratio from one interleaved run, printed with its target.
//!
//! ```text
//! cargo run --release -- speed        # as most users build
//! cargo run --profile lto -- speed    # with link-time optimisation
//! ```

#[cfg(feature = "build")]
mod build;
mod features;
#[cfg(feature = "lookahead")]
mod lookahead;
#[cfg(feature = "lua")]
mod lua;
#[cfg(feature = "lua")]
mod recover;
mod speed;
#[cfg(feature = "toml")]
mod toml;

use std::process::Command;

use anyhow::{Result, ensure};
use clap::Parser;

/// Measures gramlet beside other parsers.
#[derive(Parser)]
#[command(name = "bench")]
enum Benchmark {
    /// JSON and arithmetic, beside hand-written code and other libraries.
    Speed(speed::Options),
    /// What spans, modes, contextual tokens, recovery and trees cost.
    Features(Rounds),
    /// The Python example, beside `ruff_python_parser`. Run examples/python/fetch-corpus first.
    Python,
    /// The Lua example, beside `luac5.4 -p` and full_moon. Run examples/lua/fetch-corpus first.
    #[cfg(feature = "lua")]
    Lua(Rounds),
    /// What `recover` costs beside `parse`, and how well it repairs. Run examples/lua/fetch-corpus first.
    #[cfg(feature = "lua")]
    Recover(Rounds),
    /// The TOML example, beside the `toml` crate.
    #[cfg(feature = "toml")]
    Toml(Rounds),
    /// Arrow functions with `#[lookahead]`, beside `backtrack` and peg.
    #[cfg(feature = "lookahead")]
    Lookahead(Rounds),
    /// Time and memory on ten times the input.
    Scale,
    /// What a grammar costs to compile, beside lalrpop and bison.
    #[cfg(feature = "build")]
    Build(build::Options),
}

#[derive(clap::Args)]
struct Rounds {
    /// How many turns each parser gets. Its best one counts.
    #[arg(long, default_value = "30")]
    rounds: std::num::NonZeroUsize,
}

fn main() -> Result<()> {
    let benchmark = Benchmark::parse();
    ensure!(!cfg!(debug_assertions), "a debug build measures nothing: use --release or --profile lto");
    match benchmark {
        Benchmark::Speed(options) => speed::run(&options),
        #[cfg(feature = "lua")]
        Benchmark::Lua(Rounds { rounds }) => lua::run(rounds.get()),
        #[cfg(feature = "lua")]
        Benchmark::Recover(Rounds { rounds }) => recover::run(rounds.get()),
        #[cfg(feature = "toml")]
        Benchmark::Toml(Rounds { rounds }) => toml::run(rounds.get()),
        #[cfg(feature = "lookahead")]
        Benchmark::Lookahead(Rounds { rounds }) => lookahead::run(rounds.get()),
        Benchmark::Features(Rounds { rounds }) => features::run(rounds.get()),
        Benchmark::Python => program("python", &[]),
        // glibc reuses small blocks but gives large ones back, so only the large input would pay for fresh pages each turn.
        Benchmark::Scale => program("scale", &[("MALLOC_MMAP_MAX_", "0"), ("MALLOC_TRIM_THRESHOLD_", "4294967295")]),
        #[cfg(feature = "build")]
        Benchmark::Build(options) => build::run(&options),
    }
}

/// Runs a benchmark that needs an allocator of its own, and so is a program of its own.
fn program(package: &str, variables: &[(&str, &str)]) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--package", package]).current_dir(env!("CARGO_MANIFEST_DIR"));
    ensure!(cargo.envs(variables.iter().copied()).status()?.success(), "the benchmark `{package}` failed");
    Ok(())
}
