//! Checks that ten times the input takes about ten times the time, and that the parser's own memory stays as it was.

mod grammars;

use arrows::ours::LookingAhead;
use gramlet_examples::common::arena::Arena;
use gramlet_examples::lua::{Lua, corpus};
use gramlet_examples::python::Python;
use harness::report::Target::AtMost;
use harness::report::{Table, Targets};
use harness::{clock, inputs};

use grammars::{Counted, Exponential, Predictive, ShiftReduce};

const ROUNDS: usize = 10;
const SMALL: usize = 200_000;

/// The most by which time and memory may grow.
type Limits = (f64, Option<f64>);

/// The memory is mostly the user's values, and so is not judged.
const VALUES: Limits = (11.0, None);
/// The grammar builds nothing, so all the memory is the parser's.
const NO_VALUES: Limits = (11.0, Some(1.0));
const LINEAR: Limits = (12.0, Some(12.0));

struct Case {
    name: &'static str,
    /// A text of about so many bytes.
    input: fn(usize) -> String,
    /// Says whether the text came out valid or invalid, as it was meant to.
    job: fn(&str) -> bool,
    limits: Limits,
}

const CASES: &[Case] = &[
    Case { name: "JSON", input: json, job: |text| peer_gramlet::json::parse(text).is_ok(), limits: VALUES },
    Case { name: "JSON, ll1", input: json, job: |text| peer_gramlet_ll1::json::parse(text).is_ok(), limits: VALUES },
    Case {
        name: "arithmetic",
        input: inputs::arithmetic,
        job: |text| peer_gramlet::arith::parse(text).is_ok(),
        limits: VALUES,
    },
    Case { name: "JSON, no values", input: json, job: |text| ShiftReduce::parse(text).is_ok(), limits: NO_VALUES },
    Case { name: "JSON, no values, ll1", input: json, job: |text| Predictive::parse(text).is_ok(), limits: NO_VALUES },
    Case { name: "backtrack", input: nests, job: |text| Exponential::parse(text).is_ok(), limits: LINEAR },
    Case { name: "`#[lookahead]`, nested brackets", input: nested_pattern, job: look_ahead, limits: LINEAR },
    Case { name: "`#[lookahead]`, a list of names", input: parameters, job: look_ahead, limits: LINEAR },
    Case {
        name: "`#[lookahead]` and `recover`, nested brackets",
        input: nested_pattern,
        job: recover_ahead,
        limits: LINEAR,
    },
    Case {
        name: "`#[lookahead]` and `recover`, a list of names",
        input: parameters,
        job: recover_ahead,
        limits: LINEAR,
    },
    Case { name: "Lua `recover`, random tokens", input: random_tokens, job: recover, limits: LINEAR },
    Case { name: "Lua `recover`, random characters", input: random_characters, job: recover, limits: LINEAR },
    Case { name: "Lua `recover`, closing brackets", input: |size| ") ".repeat(size / 2), job: recover, limits: LINEAR },
    Case { name: "Lua `recover`, a run of garbage", input: |size| "\0".repeat(size), job: recover, limits: LINEAR },
    Case {
        name: "Lua `recover`, a run to delete",
        input: |size| format!("x = {} 1", "= ".repeat(size / 2)),
        job: recover,
        limits: LINEAR,
    },
    Case {
        name: "a pattern with a count of 255",
        input: |size| "x".repeat(size / 10),
        job: |text| Counted::parse(text).is_ok(),
        limits: LINEAR,
    },
    Case {
        name: "comments that are never closed",
        input: |size| "/* ".repeat(size / 3),
        job: |text| Counted::parse(text).is_ok(),
        limits: LINEAR,
    },
    Case {
        name: "Python",
        input: module,
        job: |text| Python::parse(text, &Arena::default(), text).is_ok(),
        limits: VALUES,
    },
    Case {
        name: "Python `recover`",
        input: |size| module(size) + "if x\n    y\n",
        job: |text| Python::recover(text, &Arena::default(), text).errors.len() == 1,
        limits: VALUES,
    },
    Case {
        name: "Python `tree`",
        input: module,
        job: |text| Python::SYNTAX.tree(text).errors().is_empty(),
        limits: VALUES,
    },
    Case { name: "Lua `tree`, random tokens", input: random_tokens, job: tree, limits: LINEAR },
];

fn main() {
    let mut table = Table::new(["case", "time", "on 10 times the input", "peak heap", "on 10 times the input"]);
    let mut targets = Targets::default();
    for &Case { name, input, job, limits } in CASES {
        let texts = [SMALL, 10 * SMALL].map(input);
        let bytes = texts.each_ref().map(|text| {
            allocation_counter::measure(|| assert!(job(text), "{name} gives the wrong verdict")).bytes_max as f64
        });
        // The small text is parsed ten times a turn, or it would more often slip between two interruptions.
        let seconds = clock::race(ROUNDS, &[(&texts[0], 10), (&texts[1], 1)], |&(text, times)| {
            clock::time(|| (0..times).all(|_| job(text))) / f64::from(times)
        });

        let times = seconds.iter().map(|seconds| format!("{:.2} ms", seconds * 1e3));
        table.row([name.to_owned()].into_iter().chain(times).chain(bytes.map(|bytes| format!("{bytes} B"))));
        targets.check(format!("growth of time: {name}"), seconds[1] / seconds[0], AtMost(limits.0));
        if let Some(limit) = limits.1 {
            // A parser that keeps its stack off the heap has no bytes to divide by.
            targets.check(format!("growth of memory: {name}"), bytes[1].max(1.0) / bytes[0].max(1.0), AtMost(limit));
        }
    }
    print!("{} kB of input, and ten times that\n\n{table}\n{targets}", SMALL / 1000);
}

/// Copies of one document, so that nesting is equal at every size.
fn json(size: usize) -> String {
    format!("[{}]", vec![inputs::json_records(SMALL / 10); size / (SMALL / 10)].join(","))
}

fn module(size: usize) -> String {
    let sample = include_str!("../../../examples/python/sample.py");
    sample.repeat(SMALL / sample.len()).repeat(size / SMALL)
}

fn nests(size: usize) -> String {
    let statement = format!("{}1{} - 2;\n", "(".repeat(30), ")".repeat(30));
    statement.repeat(size / statement.len())
}

/// Two readings are open from the first name to the `=>`. The larger text is as deep as the grammar allows.
fn nested_pattern(size: usize) -> String {
    format!("(a, {}a{}) => a;", "[".repeat(size / 2), "]".repeat(size / 2))
}

fn parameters(size: usize) -> String {
    format!("({}) => a;", vec!["a"; size / 2].join(","))
}

fn random_tokens(size: usize) -> String {
    let tokens = "x y 1 'a' nil if then else end do while for in local function return ( ) [ ] { } = , . : + ..";
    inputs::jumble(size, &tokens.split(' ').collect::<Vec<&str>>())
}

fn random_characters(size: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..size).map(|_| rng.char('\0'..='\u{FF}')).collect()
}

fn look_ahead(text: &str) -> bool {
    LookingAhead::parse(text).is_ok()
}

fn recover_ahead(text: &str) -> bool {
    LookingAhead::recover(text).errors.is_empty()
}

fn recover(text: &str) -> bool {
    !corpus::errors(text.as_bytes()).is_empty()
}

fn tree(text: &str) -> bool {
    !Lua::SYNTAX.tree(text.as_bytes()).errors().is_empty()
}
