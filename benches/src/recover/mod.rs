//! What `recover` costs over `parse`, on valid text and on text with one mistake, and how well it repairs that.

mod interpolated;

use anyhow::{Result, ensure};
use gramlet_examples::common::mistakes::Mistake;
use gramlet_examples::lua::corpus::{self, File};
use harness::clock::{best, time};
use harness::inputs;
use harness::report::Target::{AtLeast, AtMost};
use harness::report::{Table, Targets};
use peer_gramlet::{arith, json};

pub fn run(rounds: usize) -> Result<()> {
    let files = corpus::files()?;
    let mut targets = Targets::default();
    valid_text(rounds, &files, &mut targets)?;
    let [median, p99, worst] = one_mistake(&files);
    targets.check("milliseconds that a mistake adds to a Lua file, at the median", median, AtMost(5.0));

    let mut table = Table::new(["language", "mistake", "exactly one error", "mean errors", "no panic mode"]);
    let token = "a token deleted, added or replaced";
    let rows = [
        ("Lua", token, corpus::recovery(&files, Mistake::Token), Some(97.0)),
        ("Lua, panic mode alone", token, corpus::panic_mode(&files, Mistake::Token), None),
        ("Lua", "a misspelt keyword", corpus::recovery(&files, Mistake::Spelling), Some(90.0)),
        ("Lua", "a missing quote", corpus::recovery(&files, Mistake::Quote), Some(90.0)),
        ("template", token, interpolated::template(Mistake::Token), Some(90.0)),
        ("template", "a missing quote", interpolated::template(Mistake::Quote), None),
        ("interpolated strings", token, interpolated::script(Mistake::Token), Some(90.0)),
        ("interpolated strings", "a missing quote", interpolated::script(Mistake::Quote), Some(90.0)),
        ("interpolated strings", "a misspelt keyword", interpolated::script(Mistake::Spelling), Some(90.0)),
    ];
    for (language, mistake, figures, target) in rows {
        let [single, repaired] = [figures.single, figures.repaired].map(|it| format!("{it:.1}%"));
        table.row([language.to_owned(), mistake.to_owned(), single, format!("{:.2}", figures.mean_errors), repaired]);
        if let Some(target) = target {
            targets.check(format!("percentage with one error: {language}, {mistake}"), figures.single, AtLeast(target));
        }
    }

    println!("{} invalid texts in each row, each with one mistake\n\n{table}", corpus::MUTANTS);
    println!(
        "A mistake adds {median:.2} ms at the median, {p99:.2} ms at the 99th percentile and {worst:.2} ms at most."
    );
    print!("\n{targets}");
    Ok(())
}

fn valid_text(rounds: usize, files: &[File], targets: &mut Targets) -> Result<()> {
    let records = inputs::json_records(2_000_000);
    let sums = inputs::arithmetic(2_000_000);
    let lua = corpus::joined(files);
    ensure!(
        json::parse(&records).is_ok() && arith::parse(&sums).is_ok() && corpus::is_valid(&lua),
        "a text is invalid"
    );

    let mut compare = |name: &str, parse: &dyn Fn() -> f64, recover: &dyn Fn() -> f64| {
        let [parse, recover] = best(rounds, [parse, recover]);
        targets.check(format!("time of `recover` / `parse` on valid {name}"), recover / parse, AtMost(1.3));
    };
    compare("JSON", &|| time(|| json::Parser::parse(&records)), &|| time(|| json::Parser::recover(&records)));
    compare("arithmetic", &|| time(|| arith::Parser::parse(&sums)), &|| time(|| arith::Parser::recover(&sums)));
    compare("Lua", &|| time(|| corpus::is_valid(&lua)), &|| time(|| corpus::errors(&lua)));
    Ok(())
}

/// The milliseconds by which recovering a mutant exceeds parsing its original: median, 99th percentile and worst.
fn one_mistake(files: &[File]) -> [f64; 3] {
    let extra = corpus::invalid_mutants(files, Mistake::Token).map(|mutant| {
        let parse = || time(|| corpus::is_valid(&mutant.original.text));
        let recover = || time(|| corpus::errors(&mutant.text));
        let [parse, recover] = best(3, [&parse, &recover]);
        (recover - parse) * 1e3
    });
    let mut extra: Vec<f64> = extra.collect();
    extra.sort_by(f64::total_cmp);
    [50, 99, 100].map(|percent| extra[(extra.len() - 1) * percent / 100])
}
