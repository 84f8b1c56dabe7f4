//! Seeded random TOML of about a given size.

use fastrand::Rng;

use crate::inputs::{fill, pick};

const WORDS: [&str; 16] = [
    "async", "bytes", "core", "derive", "format", "http", "index", "json", "log", "macro", "net", "parser", "regex",
    "sys", "time", "util",
];

/// Shaped like a Cargo.lock: an array of small tables, which hold only strings and arrays of them.
pub fn lock_file(size: usize) -> String {
    let packages = fill(size, "\n", |rng| {
        let checksum: String = (0..64).map(|_| rng.digit(16)).collect();
        let mut package = format!(
            "[[package]]\nname = \"{}\"\nversion = \"{}.{}.{}\"\n\
             source = \"registry+https://example.com/registry/packages-index\"\nchecksum = \"{checksum}\"\n",
            words(rng, 3, "-"),
            rng.u8(..3),
            rng.u8(..30),
            rng.u8(..20),
        );
        let count = pick(rng, &[0, 0, 0, 1, 1, 2, 3, 4, 6, 12]);
        if count > 0 {
            let names: String = (0..count).map(|_| format!(" \"{}\",\n", words(rng, 3, "-"))).collect();
            package += &format!("dependencies = [\n{names}]\n");
        }
        package
    });
    format!("# The exact versions of the dependencies.\nversion = 4\n\n{packages}")
}

/// Tables with every kind of header, key and value, and comments. Each kind of value is about as common as the next.
pub fn every_value(size: usize) -> String {
    fill(size, "\n", |rng| {
        let mut table = match rng.u8(..3) {
            0 => format!("[[list.{}]]\n", pick(rng, &WORDS)),
            _ => format!("# {}\n[{}.n{}]\n", words(rng, 8, " "), pick(rng, &WORDS), rng.u64(..1 << 40)),
        };
        for place in 0..rng.usize(3..16) {
            let comment = if rng.u8(..8) == 0 { format!(" # {}", words(rng, 5, " ")) } else { String::new() };
            table += &format!("{} = {}{comment}\n", key(rng, place), value(rng, 2));
        }
        table
    })
}

/// One that differs from those at other places of its table.
fn key(rng: &mut Rng, place: usize) -> String {
    let name = format!("{}_{}", pick(rng, &WORDS), WORDS[place]);
    match rng.u8(..10) {
        0 => format!("\"{name}\""),
        1 => format!("{}.{name}", pick(rng, &WORDS)),
        _ => name,
    }
}

fn value(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth == 0 { 5 } else { 7 }) {
        0 => string(rng),
        1 => match rng.u8(..8) {
            0 => format!("{:#x}", rng.u32(..)),
            1 => format!("{:#o}", rng.u16(..512)),
            2 => format!("{:#b}", rng.u8(..)),
            3 => format!("{}_{:03}", rng.i16(1..), rng.u16(..1000)),
            _ => (rng.i32(..) >> rng.u8(..32)).to_string(),
        },
        2 => match rng.u8(..8) {
            0 => pick(rng, &["inf", "-inf", "nan"]).to_owned(),
            1 | 2 => format!("{:.3}e{}", rng.f64() * 10.0, rng.i8(-30..30)),
            _ => format!("{:.*}", rng.usize(1..7), rng.f64() * 2000.0 - 1000.0),
        },
        3 => rng.bool().to_string(),
        4 => datetime(rng),
        5 => {
            let items: Vec<String> = (0..rng.usize(..7)).map(|_| value(rng, depth - 1)).collect();
            match rng.bool() {
                true => format!("[{}]", items.join(", ")),
                false => format!("[\n{}]", items.iter().map(|item| format!("  {item},\n")).collect::<String>()),
            }
        }
        _ => {
            let keyval = |place| format!("{} = {}", key(rng, place), value(rng, depth - 1));
            format!("{{ {} }}", (0..3).map(keyval).collect::<Vec<String>>().join(", "))
        }
    }
}

fn string(rng: &mut Rng) -> String {
    let [first, second] = [(); 2].map(|()| words(rng, 6, " "));
    match rng.u8(..8) {
        0 => format!("\"{first}{} größer {second}\"", pick(rng, &[r"\n", r"\t", r#"\""#, r"\u00e9"])),
        1 => format!("'C:\\{first}'"),
        2 => format!("\"\"\"\n{first} \\\n  {second}\n\"\"\""),
        3 => format!("'''\n{first}\n{second}'''"),
        _ => format!("\"{first}\""),
    }
}

fn datetime(rng: &mut Rng) -> String {
    let date = format!("{}-{:02}-{:02}", rng.u16(1970..2040), rng.u8(1..=12), rng.u8(1..=28));
    let time = format!("{:02}:{:02}:{:02}{}", rng.u8(..24), rng.u8(..60), rng.u8(..60), pick(rng, &["", "", ".125"]));
    match rng.u8(..4) {
        0 => format!("{date}T{time}{}", pick(rng, &["Z", "-07:00", "+05:30"])),
        1 => format!("{date} {time}"),
        2 => date,
        _ => time,
    }
}

fn words(rng: &mut Rng, most: usize, separator: &str) -> String {
    (0..rng.usize(1..=most)).map(|_| pick(rng, &WORDS)).collect::<Vec<&str>>().join(separator)
}
