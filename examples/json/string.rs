//! JSON's escapes, read and written.

use std::borrow::Cow;
use std::fmt::{self, Write};

/// Each letter that may follow a backslash, and what the pair stands for. `\/` is read but never written.
const ESCAPES: [(char, char); 7] =
    [('"', '"'), ('\\', '\\'), ('b', '\x08'), ('f', '\x0C'), ('n', '\n'), ('r', '\r'), ('t', '\t')];

/// The value of a `STRING` token, whose pattern has already checked the form of each escape.
pub fn decode(token: &str) -> Result<Cow<'_, str>, String> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut value = String::with_capacity(rest.len());
    while let Some(at) = rest.find('\\') {
        value.push_str(&rest[..at]);
        rest = &rest[at..];
        // A character may take two `\u` escapes, so a run of them is decoded together.
        let mut units = Vec::new();
        while let Some(unit) = rest.strip_prefix("\\u").and_then(|hex| u16::from_str_radix(&hex[..4], 16).ok()) {
            units.push(unit);
            rest = &rest[6..];
        }
        if units.is_empty() {
            let letter: char = rest.as_bytes()[1].into();
            value.push(ESCAPES.iter().find(|escape| escape.0 == letter).map_or(letter, |escape| escape.1));
            rest = &rest[2..];
        }
        for character in char::decode_utf16(units) {
            value.push(character.map_err(|half| {
                format!(
                    "`\\u{:04X}` is half of a surrogate pair, and the other half is missing",
                    half.unpaired_surrogate()
                )
            })?);
        }
    }
    Ok(Cow::Owned(value + rest))
}

pub fn encode(value: &str, out: &mut impl Write) -> fmt::Result {
    out.write_char('"')?;
    for character in value.chars() {
        match ESCAPES.iter().find(|escape| escape.1 == character) {
            Some((letter, _)) => write!(out, "\\{letter}")?,
            None if character < ' ' => write!(out, "\\u{:04x}", u32::from(character))?,
            None => out.write_char(character)?,
        }
    }
    out.write_char('"')
}
