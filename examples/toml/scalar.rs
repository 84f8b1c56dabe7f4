//! The values of strings and numbers. Their patterns have already checked the quotes and the digits.

use std::borrow::Cow;
use std::iter;

use super::flaw::Flaw;

/// The name that a bare or quoted key stands for.
#[inline]
pub fn key(token: &str) -> Result<Cow<'_, str>, Flaw<'_>> {
    if token.starts_with(['"', '\'']) { string(token) } else { Ok(Cow::Borrowed(token)) }
}

/// A basic or literal string of one line.
#[inline]
pub fn string(token: &str) -> Result<Cow<'_, str>, Flaw<'_>> {
    decode(&token[1..token.len() - 1], token.starts_with('"'))
}

/// A string between triple quotes. A line break just after the first three is dropped.
pub fn ml_string(token: &str) -> Result<Cow<'_, str>, Flaw<'_>> {
    let body = &token[3..token.len() - 3];
    decode(after_newline(body).unwrap_or(body), token.starts_with('"'))
}

fn after_newline(text: &str) -> Option<&str> {
    text.strip_prefix('\n').or_else(|| text.strip_prefix("\r\n"))
}

/// Whether a byte of a string does not simply stand for itself.
#[inline]
fn is_special(byte: u8, has_escapes: bool) -> bool {
    (byte.is_ascii_control() && byte != b'\t' && byte != b'\n') || (byte == b'\\' && has_escapes)
}

#[inline]
fn decode(body: &str, has_escapes: bool) -> Result<Cow<'_, str>, Flaw<'_>> {
    // Unlike `any`, a fold has no early exit, so the compiler can test many bytes at once.
    match body.bytes().fold(false, |found, byte| found | is_special(byte, has_escapes)) {
        true => rewrite(body, has_escapes).map(Cow::Owned),
        false => Ok(Cow::Borrowed(body)),
    }
}

/// Decodes the escapes, turns `\r\n` into `\n`, and refuses any other control character.
fn rewrite(mut rest: &str, has_escapes: bool) -> Result<String, Flaw<'_>> {
    let mut value = String::with_capacity(rest.len());
    while let Some(at) = rest.bytes().position(|byte| is_special(byte, has_escapes)) {
        value.push_str(&rest[..at]);
        rest = &rest[at..];
        rest = match rest.as_bytes() {
            [b'\r', b'\n', ..] => &rest[1..],
            [b'\\', ..] => escape(rest, &mut value)?,
            _ => {
                let message = format!("the control character U+{:04X} cannot stand in a string", rest.as_bytes()[0]);
                return Err(Flaw { part: &rest[..1], message });
            }
        };
    }
    Ok(value + rest)
}

/// Adds to `value` what the escape at the start of a text stands for, and gives the text after it.
fn escape<'a>(text: &'a str, value: &mut String) -> Result<&'a str, Flaw<'a>> {
    let letter = text[1..].chars().next().expect("the pattern has a character after each backslash");
    let (character, length) = match letter {
        'b' => ('\x08', 2),
        'f' => ('\x0C', 2),
        'n' => ('\n', 2),
        'r' => ('\r', 2),
        't' => ('\t', 2),
        '"' | '\\' => (letter, 2),
        'u' => (unicode(text, 4)?, 6),
        'U' => (unicode(text, 8)?, 10),
        _ => {
            // A backslash that ends a line takes with it all the whitespace that follows, line breaks included.
            let next_line = |text: &'a str| after_newline(text.trim_start_matches([' ', '\t']));
            let last_line = iter::successors(next_line(&text[1..]), |line| next_line(line)).last();
            let shown = if letter.is_control() { 1 } else { 1 + letter.len_utf8() };
            let line = last_line.ok_or_else(|| Flaw::new(&text[..shown], "is not an escape"))?;
            return Ok(line.trim_start_matches([' ', '\t']));
        }
    };
    value.push(character);
    Ok(&text[length..])
}

/// The character of the `\u` or `\U` escape at the start of a text.
fn unicode(text: &str, digits: usize) -> Result<char, Flaw<'_>> {
    let code =
        text[2..].get(..digits).and_then(|hex| hex.chars().try_fold(0, |sum, it| Some(16 * sum + it.to_digit(16)?)));
    let code =
        code.ok_or_else(|| Flaw::new(&text[..2], &format!("must be followed by {digits} hexadecimal digits")))?;
    char::from_u32(code).ok_or_else(|| Flaw::new(&text[..2 + digits], "is not a Unicode scalar value"))
}

pub fn integer(token: &str) -> Result<i64, Flaw<'_>> {
    let (radix, digits) = match token.as_bytes().get(1) {
        Some(b'x') => (16, &token[2..]),
        Some(b'o') => (8, &token[2..]),
        Some(b'b') => (2, &token[2..]),
        _ => (10, token),
    };
    // The sum has the number's sign from the start, since the least integer has no positive twin.
    let sign = if token.starts_with('-') { -1 } else { 1 };
    let mut digits = digits.bytes().filter_map(|byte| char::from(byte).to_digit(radix));
    digits
        .try_fold(0_i64, |sum, digit| sum.checked_mul(radix.into())?.checked_add(sign * i64::from(digit)))
        .ok_or_else(|| Flaw::new(token, "does not fit in a signed integer of 64 bits"))
}

/// The nearest `f64`, which for `1e999` is infinity.
pub fn float(token: &str) -> f64 {
    token.parse().or_else(|_| token.replace('_', "").parse()).expect("but for underscores, Rust reads TOML's floats")
}
