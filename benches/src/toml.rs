//! Races the TOML example against the `toml` crate's `DeTable`, which also borrows from the text.
//!
//! Both check every key and build every table. `DeTable` keeps spans and leaves numbers as text; ours converts them.
//! Each also frees what it built.

use anyhow::{Result, anyhow, ensure};
use gramlet_examples::toml::{Document, Value, parse};
use harness::report::{Table, Target, Targets, throughput};
use harness::{clock, toml_inputs};
use toml::de::{DeTable, DeValue};

/// The lock file of a large project, and ten times that, where `DeTable`'s lists of tokens outgrow the cache.
const SIZES: [usize; 2] = [200_000, 2_000_000];

pub fn run(rounds: usize) -> Result<()> {
    let mut table = Table::new(["input", "size", "DeTable", "gramlet", "times DeTable's"]);
    let mut targets = Targets::default();
    let inputs = SIZES.into_iter().flat_map(|size| {
        [("Cargo.lock", toml_inputs::lock_file(size)), ("every value", toml_inputs::every_value(size))]
    });
    for (name, text) in inputs {
        let document = parse(&text).map_err(|errors| anyhow!("{:#}", errors[0]))?;
        let root = DeValue::Table(DeTable::parse(&text)?.into_inner());
        ensure!(same(&document, &Value::Table(Document::ROOT), &root), "the values of {name} differ");
        drop((document, root));

        let [theirs, ours] = clock::best(
            rounds,
            [&|| clock::time(|| DeTable::parse(&text).map(drop)), &|| clock::time(|| parse(&text).map(drop))],
        );
        let [peer, example] = [theirs, ours].map(|time| throughput(text.len(), time));
        let size = format!("{} kB", text.len() / 1000);
        targets.check(format!("speed of gramlet / DeTable, {name}, {size}"), theirs / ours, Target::AtLeast(1.5));
        table.row([name.to_owned(), size, peer, example, format!("{:.2}", theirs / ours)]);
    }
    print!("Parsing TOML\n\n{table}\n{targets}");
    Ok(())
}

fn same(document: &Document<'_>, ours: &Value<'_>, theirs: &DeValue<'_>) -> bool {
    match (ours, theirs) {
        (Value::String(ours), DeValue::String(theirs)) => ours == theirs,
        (&Value::Integer(ours), DeValue::Integer(theirs)) => {
            i64::from_str_radix(theirs.as_str(), theirs.radix()) == Ok(ours)
        }
        (Value::Float(ours), DeValue::Float(theirs)) => {
            theirs.as_str().parse().is_ok_and(|theirs| ours.total_cmp(&theirs).is_eq())
        }
        (Value::Boolean(ours), DeValue::Boolean(theirs)) => ours == theirs,
        (Value::Datetime(ours), DeValue::Datetime(theirs)) => ours.to_string().parse().is_ok_and(|it| theirs.eq(&it)),
        (&Value::Array(ours), DeValue::Array(theirs)) => {
            document[ours].len() == theirs.len()
                && document[ours].iter().zip(theirs).all(|(ours, theirs)| same(document, ours, theirs.get_ref()))
        }
        (&Value::Table(ours), DeValue::Table(theirs)) => {
            document[ours].entries().len() == theirs.len()
                && theirs.iter().all(|(key, theirs)| {
                    document[ours].get(key.get_ref()).is_some_and(|ours| same(document, ours, theirs.get_ref()))
                })
        }
        _ => false,
    }
}
