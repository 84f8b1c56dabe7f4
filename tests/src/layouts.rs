//! Indented text: random programs in every layout, and a plain model of the tokens that `#[indentation]` gives.
//!
//! The words, brackets, long strings, comments and continuation lines are Python's, so its tokenizer can judge too.

use crate::random::Random;

/// What damage is made of.
pub const PIECES: [&str; 20] = [
    "a", "if ", "else", ":", ":\n", "\n", "\n", "\r\n", "\r", " ", "  ", "\t", "\x0C", "(", ")", "[", "]", "#", "\\\n",
    "'''",
];

/// A logical line, and the blank lines before it.
#[derive(Clone)]
pub struct Line {
    blanks: String,
    pub indentation: String,
    rest: String,
}

/// A valid program of `if a:` and `else:` with their blocks, and of rows of items. Levels are made of the `steps`.
pub fn program(random: &mut Random, steps: &[&str]) -> Vec<Line> {
    let ends = *random.pick(&[&["\n"][..], &["\r\n"], &["\r"], &["\n", "\r\n", "\r"]]);
    let mut levels = vec![String::new()];
    // For each level, whether its last statement is an `if` with no `else` yet.
    let mut allows_else = vec![false];
    let mut lines = Vec::new();
    let mut must_go_on = false;
    while must_go_on || random.chance(88) {
        while !must_go_on && levels.len() > 1 && random.chance(40) {
            levels.pop();
            allows_else.pop();
        }
        let (depth, indentation) = (levels.len() - 1, levels[levels.len() - 1].clone());
        let mut blanks = String::new();
        while random.chance(20) {
            blanks.extend([*random.pick(&STRAYS), *random.pick(&["", "# (", "#\\"]), *random.pick(ends)]);
        }
        blanks.extend(random.chance(5).then(|| format!("{}\x0C", random.pick(&STRAYS))));
        let mut rest = String::new();
        if random.chance(5) {
            // An indentation that is not empty is the line's, whatever follows.
            rest.extend(["\\", *random.pick(ends), if depth == 0 { "" } else { *random.pick(&STRAYS) }]);
        }
        let is_else = allows_else[depth] && random.chance(30);
        let is_if = !is_else && random.chance(35);
        match (is_else, is_if) {
            (true, _) => rest += "else:",
            (_, true) => rest += &format!("if {}:", items(random, ends, 0)),
            _ => rest += &items(random, ends, 0),
        }
        rest.extend([*random.pick(&["", "", "", " ", " # ]"]), *random.pick(ends)]);
        (allows_else[depth], must_go_on) = (is_if, is_else || is_if);
        if must_go_on {
            levels.push(format!("{indentation}{}", random.pick(steps)));
            allows_else.push(false);
        }
        lines.push(Line { blanks, indentation, rest });
    }
    if let Some(last) = lines.last_mut() {
        match random.below(4) {
            0 => last.rest.truncate(last.rest.trim_end_matches(['\r', '\n']).len()),
            1 => last.rest.extend([*random.pick(&STRAYS), *random.pick(&["", "#"])]),
            _ => {}
        }
    }
    lines
}

/// Indentations for the places where any will do.
const STRAYS: [&str; 7] = ["", "", " ", "    ", "\t", " \t ", " \x0C"];

fn items(random: &mut Random, ends: &[&str], depth: usize) -> String {
    let mut text = String::new();
    loop {
        let line_break = format!("{}{}", random.pick(ends), random.pick(&STRAYS));
        text += &match random.below(10) {
            0 if depth < 3 => format!("({line_break}{})", items(random, ends, depth + 1)),
            1 if depth < 3 => format!("[{} #{line_break}]", items(random, ends, depth + 1)),
            2 => format!("'''({line_break}#'''"),
            _ => (*random.pick(&["a", "bc", "def"])).to_owned(),
        };
        match random.below(10) {
            0 => text += &format!(" \\{line_break}"),
            1 | 2 if depth > 0 => text += &line_break,
            3 | 4 => text += " ",
            _ => return text,
        }
    }
}

pub fn join(lines: &[Line]) -> String {
    lines.iter().flat_map(|line| [&*line.blanks, &line.indentation, &line.rest]).collect()
}

/// The name and the offset of each token. A word or a sign is its own name.
///
/// The row stops at a fault: `MIXED` or `NO_SUCH_LEVEL` for an indentation, or `INVALID` for text that is no token.
pub fn model(text: &str) -> Vec<(&str, usize)> {
    let mut tokens = Vec::new();
    let mut levels = vec![""];
    let mut brackets = 0_usize;
    // Until a line has a token: where it begins, and its indentation so far.
    let mut fresh = Some((0, leading(text)));
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if let Some(length) = line_break(rest) {
            if brackets == 0 {
                tokens.extend(fresh.is_none().then_some(("NEWLINE", at)));
                fresh = Some((at + length, leading(&rest[length..])));
            }
            at += length;
        } else if let Some(length) = rest.strip_prefix('\\').and_then(line_break) {
            at += 1 + length;
            fresh = fresh.map(|(start, level)| (start, if level.is_empty() { leading(&text[at..]) } else { level }));
        } else if first == '#' {
            at += rest.find(['\r', '\n']).unwrap_or(rest.len());
        } else if BLANKS.contains(&first) {
            at += 1;
        } else {
            if let Some((start, level)) = fresh.take() {
                let open = levels[levels.len() - 1];
                if let Some(depth) = levels.iter().position(|&it| it == level) {
                    tokens.extend(levels.drain(depth + 1..).map(|_| ("DEDENT", start)));
                } else if level.starts_with(open) {
                    levels.push(level);
                    tokens.push(("INDENT", start));
                } else {
                    tokens.push((if open.starts_with(level) { "NO_SUCH_LEVEL" } else { "MIXED" }, start));
                    return tokens;
                }
            }
            let Some((name, length)) = token(rest) else {
                tokens.push(("INVALID", at));
                return tokens;
            };
            brackets = (brackets + usize::from("([".contains(name))).saturating_sub(usize::from(")]".contains(name)));
            tokens.push((name, at));
            at += length;
        }
    }
    tokens.extend(fresh.is_none().then_some(("NEWLINE", at)));
    tokens.extend(levels[1..].iter().map(|_| ("DEDENT", at)));
    tokens
}

const BLANKS: [char; 3] = [' ', '\t', '\x0C'];

fn leading(line: &str) -> &str {
    line[..line.len() - line.trim_start_matches(BLANKS).len()].rsplit('\x0C').next().unwrap_or_default()
}

fn line_break(text: &str) -> Option<usize> {
    ["\r\n", "\r", "\n"].into_iter().find(|&it| text.starts_with(it)).map(str::len)
}

/// The name and the length of the token that a text begins with.
fn token(text: &str) -> Option<(&str, usize)> {
    if let Some(inside) = text.strip_prefix("'''") {
        return inside.find('\'').filter(|&end| inside[end..].starts_with("'''")).map(|end| ("STRING", end + 6));
    }
    let letters = text.len() - text.trim_start_matches(|it: char| it.is_ascii_lowercase()).len();
    let length = letters.max(text.starts_with([':', '(', ')', '[', ']']).into());
    (length > 0).then(|| (&text[..length], length))
}
