//! Measures gramlet beside other parsers. Every figure is a ratio from one interleaved run, printed with its target.
//!
//! ```text
//! cargo run --release -- speed        # as most users build
//! cargo run --profile lto -- speed    # with link-time optimisation
//! ```

#[cfg(feature = "build")]
mod build;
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
        Benchmark::Scale => scale(),
        #[cfg(feature = "build")]
        Benchmark::Build(options) => build::run(&options),
    }
}

/// A program of its own, because an allocator that counts would slow every parser here, and so narrow the gaps.
fn scale() -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--package", "scale"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    // glibc reuses small blocks but gives large ones back, so only the large input would pay for fresh pages each turn.
    cargo.env("MALLOC_MMAP_MAX_", "0").env("MALLOC_TRIM_THRESHOLD_", u32::MAX.to_string());
    ensure!(cargo.status()?.success(), "the benchmark of scale failed");
    Ok(())
}
