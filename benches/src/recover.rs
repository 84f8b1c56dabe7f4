//! What `recover` costs over `parse`, on valid text and on Lua files with one mistake, and how well it repairs those.

use anyhow::{Result, ensure};
use gramlet_examples::lua::corpus::{self, Figures, File};
use harness::clock::{best, time};
use harness::inputs;
use harness::report::Target::{AtLeast, AtMost};
use harness::report::{Table, Targets};
use peer_gramlet::{arith, json};

pub fn run(rounds: usize) -> Result<()> {
    let files: Vec<File> = corpus::files()?;
    let mut targets: Targets = Targets::default();
    valid_text(rounds, &files, &mut targets)?;
    let [median, p99, worst]: [f64; 3] = one_mistake(&files);
    targets.check("milliseconds that a mistake adds to a Lua file, at the median", median, AtMost(5.0));

    let (repair, panic): (Figures, Figures) = (Figures::of_repair(&files), Figures::of_panic_mode(&files));
    let mut table: Table = Table::new(["recovery", "exactly one error", "mean errors", "no panic mode"]);
    for (name, figures) in [("`recover`", &repair), ("panic mode alone", &panic)] {
        let [single, repaired]: [String; 2] = [figures.single, figures.repaired].map(|it| format!("{it:.1}%"));
        table.row([name.to_owned(), single, format!("{:.2}", figures.mean_errors), repaired]);
    }
    targets.check("percentage with exactly one error", repair.single, AtLeast(85.0));
    targets.check("mean errors", repair.mean_errors, AtMost(1.3));
    targets.check("percentage repaired without panic mode", repair.repaired, AtLeast(98.0));

    println!("{} invalid Lua files, each with one token deleted, added or replaced\n\n{table}", corpus::MUTANTS);
    println!(
        "A mistake adds {median:.2} ms at the median, {p99:.2} ms at the 99th percentile and {worst:.2} ms at most."
    );
    print!("\n{targets}");
    Ok(())
}

fn valid_text(rounds: usize, files: &[File], targets: &mut Targets) -> Result<()> {
    let (records, sums): (String, String) = (inputs::json_records(2_000_000), inputs::arithmetic(2_000_000));
    let lua: Vec<u8> = corpus::joined(files);
    ensure!(
        json::parse(&records).is_ok() && arith::parse(&sums).is_ok() && corpus::is_valid(&lua),
        "a text is invalid"
    );

    let mut compare = |name: &str, parse: &dyn Fn() -> f64, recover: &dyn Fn() -> f64| {
        let [parse, recover]: [f64; 2] = best(rounds, [parse, recover]);
        targets.check(format!("time of `recover` / `parse` on valid {name}"), recover / parse, AtMost(1.3));
    };
    compare("JSON", &|| time(|| json::Parser::parse(&records)), &|| time(|| json::Parser::recover(&records)));
    compare("arithmetic", &|| time(|| arith::Parser::parse(&sums)), &|| time(|| arith::Parser::recover(&sums)));
    compare("Lua", &|| time(|| corpus::is_valid(&lua)), &|| time(|| corpus::errors(&lua)));
    Ok(())
}

/// The milliseconds by which recovering a mutant exceeds parsing its original: median, 99th percentile and worst.
fn one_mistake(files: &[File]) -> [f64; 3] {
    let extra = corpus::invalid_mutants(files).map(|mutant| {
        let parse = || time(|| corpus::is_valid(&mutant.original.text));
        let recover = || time(|| corpus::errors(&mutant.text));
        let [parse, recover]: [f64; 2] = best(3, [&parse, &recover]);
        (recover - parse) * 1e3
    });
    let mut extra: Vec<f64> = extra.collect();
    extra.sort_by(f64::total_cmp);
    [50, 99, 100].map(|percent| extra[(extra.len() - 1) * percent / 100])
}
