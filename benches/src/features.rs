//! What each feature costs a JSON grammar whose actions only add up lengths, so that nothing hides the parser's own work.

use anyhow::{Result, ensure};
use harness::report::{Table, Target, Targets, throughput};
use harness::{clock, inputs};

const SIZE: usize = 2_000_000;

/// The grammar, with attributes for its header, declarations of its own, and an alternative for arrays.
macro_rules! json {
    ($name:ident { $($header:tt)* } { $($declarations:tt)* } { $($array:tt)* }) => {
        gramlet::grammar! {
            $($header)*
            grammar $name;

            skip r"[ \t\r\n]+";
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
            token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
            $($declarations)*

            pub rule value -> usize {
                text:("null" | "true" | "false" | NUMBER | STRING) => text.len(),
                "{" sum:members? "}" => sum.unwrap_or(0),
                $($array)*
            }
            rule values -> usize { value, sum:values "," next:value => sum + next }
            rule members -> usize { member, sum:members "," next:member => sum + next }
            rule member -> usize { key:STRING ":" value:value => key.len() + value }
        }
    };
}

json!(Plain {} {} { "[" sum:values? "]" => sum.unwrap_or(0) });
json!(Spanned {} {} { @span "[" sum:values? "]" => sum.unwrap_or(0) + usize::from(span.is_empty()) });
json!(Contextual { #[contextual] } {} { "[" sum:values? "]" => sum.unwrap_or(0) });
json!(Moded {} {
    #[push(main)] token OPEN_ARRAY = "[";
    #[push(main)] token OPEN_OBJECT = "{";
    #[pop] token CLOSE_ARRAY = "]";
    #[pop] token CLOSE_OBJECT = "}";
} { "[" sum:values? "]" => sum.unwrap_or(0) });

type Job = fn(&str) -> Option<usize>;

/// Each with the least share of the first one's speed that it should keep.
const FEATURES: [(&str, Job, f64); 6] = [
    ("none", |text| Plain::parse(text).ok(), 1.0),
    ("an `@span` on one alternative", |text| Spanned::parse(text).ok(), 0.95),
    ("brackets that push and pop a mode", |text| Moded::parse(text).ok(), 0.85),
    ("`#[contextual]`", |text| Contextual::parse(text).ok(), 0.9),
    ("`recover`, on valid text", |text| Plain::recover(text).value, 0.9),
    ("`SYNTAX.tree`", |text| Some(Plain::SYNTAX.tree(text)).filter(|it| it.errors().is_empty()).map(|_| 0), 0.25),
];

pub fn run(rounds: usize) -> Result<()> {
    let texts = [inputs::json_numbers(SIZE), inputs::json_records(SIZE), inputs::json_strings(SIZE)];
    let mut laps = Vec::new();
    for text in &texts {
        let sum = Plain::parse(text)?;
        ensure!(FEATURES.iter().all(|(_, job, _)| job(text).is_some_and(|it| it == sum || it == 0)), "the sums differ");
        laps.push(clock::race(rounds, &FEATURES, |(_, job, _)| clock::time(|| job(text))));
    }
    let mut table = Table::new(["feature", "numbers", "records", "strings"]);
    let mut targets = Targets::default();
    let speeds = texts.iter().zip(&laps).map(|(text, lap)| throughput(text.len(), lap[0]));
    table.row([FEATURES[0].0.to_owned()].into_iter().chain(speeds));
    for (row, &(name, _, least)) in FEATURES.iter().enumerate().skip(1) {
        let shares = laps.iter().map(|lap| lap[0] / lap[row]);
        table.row([name.to_owned()].into_iter().chain(shares.clone().map(|share| format!("{share:.2}"))));
        targets.check(name, shares.product::<f64>().cbrt(), Target::AtLeast(least));
    }
    print!("The share of the speed that a feature leaves\n\n{table}\n{targets}");
    Ok(())
}
