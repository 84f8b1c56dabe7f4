//! Races `#[lookahead]` against one token of lookahead, `backtrack` and peg, on a language with arrow functions.

use anyhow::{Context, Result, ensure};
use arrows::ours::{Backtracking, LookingAhead, OneToken, Trees};
use arrows::{programs, with_peg};
use harness::clock;
use harness::report::Target::AtLeast;
use harness::report::{Table, Targets, throughput};

const SIZE: usize = 500_000;

type Parser = fn(&str) -> Option<u64>;

const LOOKING_AHEAD: Parser = |text| LookingAhead::parse(text).ok();
const RECOVERING: Parser = |text| LookingAhead::recover(text).value;
const BACKTRACKING: Parser = |text| Backtracking::parse(text).ok();
const ONE_TOKEN: Parser = |text| OneToken::parse(text).ok();

pub fn run(rounds: usize) -> Result<()> {
    let mut table = Table::new(["text", "#[lookahead]", "its recover", "backtrack", "peg"]);
    let mut targets = Targets::default();
    let texts = [
        ("no conflicts", programs::without_conflicts(SIZE)),
        ("mixed", programs::mixed(SIZE)),
        ("all conflicts", programs::all_conflicts(SIZE)),
    ];
    let [with, without] = race(rounds, &texts[0].1, [LOOKING_AHEAD, ONE_TOKEN])?;
    targets.check("speed with the attribute / without, no conflicts", without / with, AtLeast(0.97));
    for (name, text) in &texts {
        let seconds = race(rounds, text, [LOOKING_AHEAD, RECOVERING, BACKTRACKING, with_peg::parse])?;
        table.row([name.to_string()].into_iter().chain(seconds.map(|time| throughput(text.len(), time))));
        let [ours, _, backtrack, peg] = seconds;
        targets.check(format!("speed / backtrack's, {name}"), backtrack / ours, AtLeast(2.0));
        targets.check(format!("speed / peg's, {name}"), peg / ours, AtLeast(1.0));
    }
    print!("{table}\n{targets}\n{}", past_the_budget()?);
    Ok(())
}

/// Each parser's best time, once they have agreed on the value.
fn race<const N: usize>(rounds: usize, text: &str, parsers: [Parser; N]) -> Result<[f64; N]> {
    let values = parsers.map(|parse| parse(text));
    ensure!(values.iter().all(|value| value.is_some() && *value == values[0]), "the parsers differ: {values:?}");
    let seconds = clock::race(rounds, &parsers, |parse| clock::time(|| parse(text)));
    Ok(std::array::from_fn(|index| seconds[index]))
}

/// The time to the error should not depend on how much text comes after the place at which the budget runs out.
fn past_the_budget() -> Result<Table> {
    let mut table = Table::new(["tokens with too many readings", "time", "error"]);
    for length in [100_000, 1_000_000] {
        let text = "x".repeat(length);
        let error = Trees::parse(&text).err().context("the budget was enough")?;
        let [seconds] = clock::best(3, [&|| clock::time(|| Trees::parse(&text))]);
        table.row([length.to_string(), format!("{:.0} ms", seconds * 1e3), error.to_string()]);
    }
    Ok(table)
}
