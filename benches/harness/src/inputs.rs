//! Seeded random texts of about a given size, shaped like those that people parse.

use fastrand::Rng;

const NAMES: [&str; 18] = [
    "x",
    "y",
    "i",
    "n",
    "dx",
    "dy",
    "len",
    "sum",
    "rate",
    "total",
    "width",
    "height",
    "offset",
    "_tmp",
    "row_2",
    "count1",
    "max_value",
    "buffer_size",
];

/// Statements of arithmetic, one to a line.
pub fn arithmetic(size: usize) -> String {
    fill(size, "", |rng| {
        let depth = rng.usize(1..=8);
        expression(rng, depth, 0) + ";\n"
    })
}

/// An expression, in parentheses if it binds less tightly than `needed`: 1 for a sum, 2 for a product.
fn expression(rng: &mut Rng, depth: usize, needed: usize) -> String {
    if depth == 0 || rng.f64() < 0.22 {
        let digits = pick(rng, &[1, 1, 2, 2, 3, 4, 6]);
        return if rng.f64() < 0.45 { pick(rng, &NAMES).to_owned() } else { rng.u32(..10_u32.pow(digits)).to_string() };
    }
    match rng.f64() {
        ..0.08 => format!("-{}", expression(rng, depth - 1, 3)),
        ..0.14 => format!("({})", expression(rng, depth - 1, 0)),
        _ => {
            let (operator, level) = pick(rng, &[('+', 1), ('+', 1), ('-', 1), ('-', 1), ('*', 2), ('*', 2), ('/', 2)]);
            let left = expression(rng, depth - 1, level);
            let text = format!("{left} {operator} {}", expression(rng, depth - 1, level + 1));
            if level < needed { format!("({text})") } else { text }
        }
    }
}

/// Compact JSON that is nearly all long numbers: the outline of a map.
pub fn json_numbers(size: usize) -> String {
    array(size, |rng| {
        let points: Vec<String> =
            (0..rng.usize(5..200)).map(|_| format!("[{},{}]", rng.f64() * -140.0, rng.f64() * 80.0)).collect();
        format!("[{}]", points.join(","))
    })
}

/// Deeply indented JSON, with short names and small values: a catalogue.
pub fn json_records(size: usize) -> String {
    array(size, |rng| record(rng, 1))
}

fn record(rng: &mut Rng, depth: usize) -> String {
    let margin = "    ".repeat(depth);
    let members = (0..rng.usize(2..7)).map(|_| {
        let value = match rng.usize(..10) {
            0..2 if depth < 5 => format!("[{}, {}]", record(rng, depth + 1), record(rng, depth + 1)),
            0..5 => rng.u32(..).to_string(),
            5..7 => format!("\"{}\"", pick(rng, &NAMES)),
            _ => pick(rng, &["null", "true", "false", "[]"]).to_owned(),
        };
        format!("\n{margin}    \"{}\": {value}", pick(rng, &NAMES))
    });
    format!("{{{}\n{margin}}}", members.collect::<Vec<String>>().join(","))
}

/// JSON that is mostly long strings, with escapes and several scripts: a feed of messages.
pub fn json_strings(size: usize) -> String {
    let word = |rng: &mut Rng| match rng.usize(..20) {
        0 => pick(rng, &[r"\n", r#"\""#, r"\u00e9", r"a\/b"]),
        1..5 => pick(rng, &["こんにちは", "größer", "спасибо", "🙂"]),
        _ => pick(rng, &NAMES),
    };
    array(size, |rng| {
        let words: Vec<&str> = (0..rng.usize(1..40)).map(|_| word(rng)).collect();
        let id = rng.u32(..);
        let user = pick(rng, &NAMES);
        format!("\n  {{\"id\": {id}, \"user\": \"{user}\", \"text\": \"{}\", \"reply_to\": null}}", words.join(" "))
    })
}

/// The given words in random order, which is no sentence of any language.
pub fn jumble(size: usize, words: &[&str]) -> String {
    fill(size, " ", |rng| pick(rng, words).to_owned())
}

fn array(size: usize, item: impl Fn(&mut Rng) -> String) -> String {
    format!("[{}]", fill(size, ",", item))
}

pub(crate) fn fill(size: usize, separator: &str, item: impl Fn(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = item(&mut rng);
    while text.len() < size {
        text += separator;
        text += &item(&mut rng);
    }
    text
}

pub(crate) fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
