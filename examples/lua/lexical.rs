//! What patterns cannot say about Lua's tokens: where a long bracket ends, and the value of a literal.
//!
//! A literal is kept as it was written and decoded on demand. One that `recover` inserted is empty, and counts as 0
//! or as the empty string.

use std::borrow::Cow;

use gramlet::LexError;

/// The chunk in a file. A first line such as `#!/usr/bin/lua` is no part of the language: it is Lua's loader that
/// skips it. Here it turns into spaces, so that every span still fits the file.
pub fn chunk_in(file: &[u8]) -> Cow<'_, [u8]> {
    let text = file.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(file);
    let mut chunk = Cow::Borrowed(file);
    if text.starts_with(b"#") {
        let line = run(text, usize::MAX, |byte| !b"\r\n".contains(byte));
        chunk.to_mut()[file.len() - text.len()..][..line.len()].fill(b' ');
    }
    chunk
}

/// Finds the closing bracket that has as many `=` as the opening one.
pub fn long_bracket(opening: &[u8], rest: &[u8]) -> Result<usize, LexError> {
    let level = opening.iter().filter(|&&byte| byte == b'=').count();
    let mut at = 0;
    while let Some(distance) = rest[at..].iter().position(|&byte| byte == b']') {
        let signs = run(&rest[at + distance + 1..], usize::MAX, |&byte| byte == b'=').len();
        at += distance + 1 + signs;
        if signs == level && rest.get(at) == Some(&b']') {
            return Ok(at + 1);
        }
    }
    let what = if opening.starts_with(b"--") { "comment" } else { "string" };
    Err(LexError::unfinished(format!("this long {what} has no closing `]{}]`", "=".repeat(level))))
}

pub fn malformed(_: &[u8], _: &[u8]) -> Result<usize, LexError> {
    Err(LexError::invalid("malformed number"))
}

#[derive(Clone, Copy)]
pub struct Numeral<'a>(pub(super) &'a [u8]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

impl Numeral<'_> {
    /// A decimal integer that overflows becomes a float; a hexadecimal one wraps around.
    pub fn value(self) -> Number {
        let text = String::from_utf8_lossy(self.0).to_ascii_lowercase();
        match text.strip_prefix("0x") {
            Some(hex) if hex.contains(['.', 'p']) => Number::Float(hexadecimal_float(hex)),
            Some(hex) => Number::Integer(integer(hex.as_bytes(), 16).cast_signed()),
            None => text.parse().map(Number::Integer).or(text.parse().map(Number::Float)).unwrap_or(Number::Integer(0)),
        }
    }
}

fn hexadecimal_float(text: &str) -> f64 {
    let (mantissa, exponent) = text.split_once('p').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let digits = digits.trim_start_matches('0').as_bytes();
    // Past 16 digits, all that matters for rounding is whether any is not zero.
    let (kept, dropped) = digits.split_at(digits.len().min(16));
    let bits = integer(kept, 16) | u64::from(dropped.iter().any(|&digit| digit != b'0'));
    let power = exponent.parse().unwrap_or(0.0) + 4.0 * (dropped.len() as f64 - fraction.len() as f64);
    // In two steps, since the power alone may be out of range where the product is not.
    let power = power.clamp(-2000.0, 2000.0);
    bits as f64 * (power / 2.0).floor().exp2() * (power / 2.0).ceil().exp2()
}

#[derive(Clone, Copy)]
pub struct Str<'a>(pub(super) &'a [u8]);

impl Str<'_> {
    pub fn value(self) -> Vec<u8> {
        let long = self.0.starts_with(b"[");
        let mut rest = match self.0 {
            [b'[', after @ ..] => {
                let bracket = run(after, usize::MAX, |&byte| byte == b'=').len() + 2;
                let inside = &self.0[bracket..self.0.len() - bracket];
                after_newline(inside).unwrap_or(inside)
            }
            [_, inside @ .., _] => inside,
            _ => &[],
        };
        let mut value = Vec::with_capacity(rest.len());
        while let [byte, after @ ..] = rest {
            rest = if *byte == b'\\' && !long {
                escape(after, &mut value)
            } else {
                let next_line = after_newline(rest);
                value.push(if next_line.is_some() { b'\n' } else { *byte });
                next_line.unwrap_or(after)
            };
        }
        value
    }
}

/// Decodes what follows a backslash, which the token's pattern has checked, and gives the text after it.
fn escape<'a>(text: &'a [u8], value: &mut Vec<u8>) -> &'a [u8] {
    let length = match text[0] {
        // The caller turns the line end into `\n`.
        b'\r' | b'\n' => 0,
        b'z' => 1 + run(&text[1..], usize::MAX, |byte| b" \t\n\x0B\x0C\r".contains(byte)).len(),
        b'x' => {
            value.push(integer(&text[1..3], 16) as u8);
            3
        }
        b'u' => {
            let digits = run(&text[2..], usize::MAX, u8::is_ascii_hexdigit);
            value.extend(utf8(integer(digits, 16)));
            digits.len() + "u{}".len()
        }
        b'0'..=b'9' => {
            let digits = run(text, 3, u8::is_ascii_digit);
            value.push(integer(digits, 10) as u8);
            digits.len()
        }
        other => {
            // These letters stand for the bytes 7 to 13, and a quote or a backslash for itself.
            value.push(b"abtnvfr".iter().zip(7..).find(|(letter, _)| **letter == other).map_or(other, |it| it.1));
            1
        }
    };
    &text[length..]
}

/// The original UTF-8, which has room for 31 bits.
fn utf8(mut code: u64) -> Vec<u8> {
    if code < 0x80 {
        return vec![code as u8];
    }
    let mut bytes = Vec::new();
    while code > 0x3F >> bytes.len() {
        bytes.insert(0, 0x80 | (code & 0x3F) as u8);
        code >>= 6;
    }
    bytes.insert(0, !(0x7F >> bytes.len()) | code as u8);
    bytes
}

fn after_newline(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// The bytes of one kind that begin a text, up to a limit.
fn run(text: &[u8], limit: usize, belongs: impl Fn(&u8) -> bool) -> &[u8] {
    &text[..text.iter().take(limit).take_while(|byte| belongs(byte)).count()]
}

fn integer(digits: &[u8], radix: u32) -> u64 {
    let digits = digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
    digits.fold(0, |value: u64, digit| value.wrapping_mul(radix.into()).wrapping_add(digit.into()))
}
