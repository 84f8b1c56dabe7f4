//! Races gramlet against its peers on JSON and arithmetic, once all of them are seen to build equal values.

mod chart;
mod peers;
mod results;

use std::fs;
use std::hint::black_box;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use harness::{clock, inputs};

use crate::Rounds;
use peers::Peer;
use results::{Lap, Results};

/// The size of an input that the benchmark makes for itself.
const SIZE: usize = 2_000_000;
/// So short that what it measures is the cost of starting a parse.
const SHORT: &str = r#"{"id":7,"tags":["a","bcd"]}"#;
/// How often [`SHORT`] is parsed between two readings of the clock.
const BATCH: usize = 2_000;

#[derive(clap::Args)]
pub struct Options {
    /// JSON files, to use in place of generated ones.
    files: Vec<PathBuf>,
    /// Runs only the parsers whose names hold one of these words, and the hand-written one.
    #[arg(long, value_delimiter = ',', value_name = "WORDS")]
    only: Vec<String>,
    /// Draws the results as an SVG file.
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    #[command(flatten)]
    rounds: Rounds,
}

pub fn run(options: &Options) -> Result<()> {
    let named = |peer: &Peer, word: &String| peer.name.contains(word.as_str());
    for word in &options.only {
        ensure!(peers::ALL.iter().any(|peer| named(peer, word)), "no parser in this build is called `{word}`");
    }
    let chosen = |peer: &&Peer| {
        peer.name == peers::HAND || options.only.is_empty() || options.only.iter().any(|word| named(peer, word))
    };
    let field = Field { peers: peers::ALL.iter().filter(chosen).collect(), rounds: options.rounds.rounds.get() };

    let mut laps = Vec::new();
    for (name, text) in json_inputs(&options.files)? {
        laps.push(field.race(&name, &text, 1, |peer, text| (peer.json)(text))?);
    }
    laps.push(field.race("arithmetic", &inputs::arithmetic(SIZE), 1, |peer, text| (peer.arithmetic)(text))?);
    let short = field.race(&format!("{} bytes", SHORT.len()), SHORT, BATCH, |peer, text| (peer.json)(text))?;

    let results = Results { parsers: field.peers.iter().map(|peer| peer.name).collect(), laps, short };
    println!("Speed, as a share of that of hand-written recursive descent\n\n{}", results.table());
    print!("{}", results.targets());
    if let Some(path) = &options.chart {
        fs::write(path, chart::draw(&results)).with_context(|| path.display().to_string())?;
    }
    Ok(())
}

fn json_inputs(files: &[PathBuf]) -> Result<Vec<(String, String)>> {
    if files.is_empty() {
        return Ok(vec![
            ("JSON numbers".into(), inputs::json_numbers(SIZE)),
            ("JSON records".into(), inputs::json_records(SIZE)),
            ("JSON strings".into(), inputs::json_strings(SIZE)),
        ]);
    }
    let read = |path: &PathBuf| {
        let text = fs::read_to_string(path).with_context(|| path.display().to_string())?;
        Ok((path.file_name().unwrap_or_default().display().to_string(), text))
    };
    files.iter().map(read).collect()
}

struct Field {
    peers: Vec<&'static Peer>,
    rounds: usize,
}

impl Field {
    /// Each turn parses the text `batch` times. The last value is dropped off the clock, as that is no parser's work.
    fn race<'a, T: PartialEq>(
        &self,
        input: &str,
        text: &'a str,
        batch: usize,
        parse: impl Fn(&Peer, &'a str) -> Result<T, String>,
    ) -> Result<Lap> {
        let value = |peer: &Peer| parse(peer, text).map_err(|error| anyhow!("{} refuses {input}: {error}", peer.name));
        let reference = value(self.peers[0])?;
        for peer in &self.peers {
            ensure!(value(peer)? == reference, "{} builds another value from {input}", peer.name);
        }
        drop(reference);

        let seconds = clock::race(self.rounds, &self.peers, |peer| {
            let total = clock::time(|| {
                (1..batch).for_each(|_| drop(black_box(parse(peer, black_box(text)))));
                parse(peer, black_box(text))
            });
            total / batch as f64
        });
        Ok(Lap { input: input.to_owned(), bytes: text.len(), seconds })
    }
}
