//! Races today's crates against the last release. `run` unpacks the release, and then starts this.
//!
//! A machine's speed drifts by more than the loss that this looks for. So both sides are linked into one program, and
//! take turns on texts so short that few turns are interrupted. Noise only ever adds time, so a row adds up each side's
//! best turn on each text, from whichever lap. The median of the laps' own ratios stands beside that as a check: if the
//! two differ by much, the machine was busy.
//!
//! No number of laps removes the effect of where the linker puts each side's code. That is worth up to about 3%.

use std::{env, fs, slice};

use anyhow::{Result, ensure};
use gramlet_examples::common::mistakes::Mistake;
use gramlet_examples::{lua, python};
use harness::report::{Table, throughput};
use harness::{clock, inputs, toml_inputs};

const LANGUAGES: [&str; 5] = ["JSON", "arithmetic", "Lua", "TOML", "Python"];
const LAPS: usize = 21;
/// The turns that each side gets on one text in one lap.
const ROUNDS: usize = 4;
/// The size of a generated text, and how many times a lap has it.
const SIZE: usize = 50_000;
const COPIES: usize = 10;
/// About how many files are taken from a corpus, and how many copies with a mistake.
const FILES: usize = 50;
/// So short that what it measures is the cost of starting a parse.
const SHORT: &str = r#"{"id":7,"tags":["a","bcd"]}"#;

fn main() -> Result<()> {
    let mut rows = Vec::new();
    for language in chosen_languages()? {
        rows.extend(rows_of(language)?);
    }
    for row in &rows {
        row.check()?;
    }

    // Every row runs a lap before any runs its next, so a busy spell spoils a few laps of each and no whole row.
    let mut laps: Vec<Vec<Lap>> = vec![Vec::new(); rows.len()];
    for _ in 0..LAPS {
        for (row, laps) in rows.iter().zip(&mut laps) {
            laps.push(row.lap());
        }
    }

    let mut table = Table::new(["what", "release", "today", "today / release", "in the median lap"]);
    let mut sum_of_logarithms = 0.0;
    for (row, laps) in rows.iter().zip(&laps) {
        let best = best_turns(laps);
        let size = row.texts.iter().map(String::len).sum();
        table.row([
            row.name(),
            throughput(size, best.released),
            throughput(size, best.today),
            format!("{:.2}", best.ratio()),
            format!("{:.2}", median_ratio(laps)),
        ]);
        sum_of_logarithms += best.ratio().ln();
    }
    println!("Today's speed beside the last release's. Above 1, today's crates are faster.\n\n{table}");
    println!("The geometric mean of the ratios is {:.3}", (sum_of_logarithms / rows.len() as f64).exp());
    Ok(())
}

/// The languages that the arguments name, in any letter case, or all of them if there are no arguments.
fn chosen_languages() -> Result<Vec<&'static str>> {
    let mut chosen = Vec::new();
    for argument in env::args().skip(1) {
        let language = LANGUAGES.into_iter().find(|language| language.eq_ignore_ascii_case(&argument));
        ensure!(language.is_some(), "`{argument}` is not one of {}", LANGUAGES.join(", "));
        chosen.extend(language);
    }
    Ok(if chosen.is_empty() { LANGUAGES.to_vec() } else { chosen })
}

/// A corpus is read only here, so the other languages run without it.
fn rows_of(language: &'static str) -> Result<Vec<Row>> {
    let valid = |input: &'static str, texts: Vec<String>| {
        let row = |call| Row { language, call, input, texts: texts.clone(), are_valid: true, batch: 1 };
        Vec::from(["parse", "recover", "tree"].map(row))
    };
    let generated = |input: &'static str, generate: fn(usize) -> String| valid(input, vec![generate(SIZE); COPIES]);
    let groups = match language {
        "JSON" => {
            let texts = vec![SHORT.to_owned(); 10_000];
            vec![
                generated("numbers", inputs::json_numbers),
                generated("records", inputs::json_records),
                generated("strings", inputs::json_strings),
                vec![Row { language, call: "parse", input: "a short text", texts, are_valid: true, batch: 1_000 }],
            ]
        }
        "arithmetic" => vec![generated("statements", inputs::arithmetic)],
        "Lua" => {
            let files = lua::corpus::files()?;
            let texts = files.iter().filter_map(|file| String::from_utf8(file.text.clone()).ok());
            let mutants = lua::corpus::mutants(&files, Mistake::Token);
            vec![
                valid("files", texts.step_by(files.len().div_ceil(FILES)).collect()),
                vec![repairs(language, mutants.filter_map(|mutant| String::from_utf8(mutant.text).ok()))],
            ]
        }
        "TOML" => {
            vec![generated("Cargo.lock", toml_inputs::lock_file), generated("every value", toml_inputs::every_value)]
        }
        "Python" => {
            let paths = python::corpus::paths("library")?;
            let texts = paths.iter().filter_map(|path| fs::read_to_string(path).ok());
            vec![
                valid("files", texts.step_by(paths.len().div_ceil(FILES)).collect()),
                vec![repairs(language, python::corpus::mutants(&paths).map(|mutant| mutant.text))],
            ]
        }
        _ => unreachable!("`{language}` is not in `LANGUAGES`"),
    };
    Ok(groups.into_iter().flatten().collect())
}

/// The row for `recover` on the first mutants in which the release finds a mistake.
fn repairs(language: &'static str, mutants: impl Iterator<Item = String>) -> Row {
    let is_invalid = |text: &String| released::time(language, "parse", slice::from_ref(text)).1 > 0;
    let texts = mutants.filter(is_invalid).take(FILES).collect();
    Row { language, call: "recover", input: "one mistake", texts, are_valid: false, batch: 1 }
}

/// One call of one grammar, and the texts that it is timed on.
struct Row {
    language: &'static str,
    call: &'static str,
    input: &'static str,
    texts: Vec<String>,
    are_valid: bool,
    /// How many texts make one turn. It must be long enough for the clock to measure.
    batch: usize,
}

impl Row {
    fn name(&self) -> String {
        format!("{}, {}: {}", self.language, self.input, self.call)
    }

    /// A side that stopped at a false error, or missed a true one, would seem fast.
    fn check(&self) -> Result<()> {
        let (_, released) = released::time(self.language, self.call, &self.texts);
        let (_, today) = today::time(self.language, self.call, &self.texts);
        let is_plausible = |errors: usize| if self.are_valid { errors == 0 } else { errors >= self.texts.len() };
        ensure!(
            is_plausible(released) && is_plausible(today),
            "{}: the release finds {released} errors, and today's crates find {today}",
            self.name()
        );
        Ok(())
    }

    fn lap(&self) -> Lap {
        let mut lap = Lap::new();
        for texts in self.texts.chunks(self.batch) {
            let released = || released::time(self.language, self.call, texts).0;
            let today = || today::time(self.language, self.call, texts).0;
            let [released, today] = clock::best(ROUNDS, [&released, &today]);
            lap.push(Times { released, today });
        }
        lap
    }
}

/// The best turns of one lap, for each of a row's batches.
type Lap = Vec<Times>;

/// The sum, over the batches, of each side's best turn in any lap.
fn best_turns(laps: &[Lap]) -> Times {
    let mut best = laps[0].clone();
    for lap in laps {
        for (best, times) in best.iter_mut().zip(lap) {
            best.released = best.released.min(times.released);
            best.today = best.today.min(times.today);
        }
    }
    Times::total(&best)
}

fn median_ratio(laps: &[Lap]) -> f64 {
    let mut ratios: Vec<f64> = laps.iter().map(|lap| Times::total(lap).ratio()).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}

/// The seconds that each side takes on the same texts.
#[derive(Clone, Copy)]
struct Times {
    released: f64,
    today: f64,
}

impl Times {
    fn total(parts: &[Times]) -> Times {
        Times {
            released: parts.iter().map(|part| part.released).sum(),
            today: parts.iter().map(|part| part.today).sum(),
        }
    }

    /// Today's speed as a multiple of the release's.
    fn ratio(self) -> f64 {
        self.released / self.today
    }
}
