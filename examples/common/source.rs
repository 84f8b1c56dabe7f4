//! Reads a file as people save it: in UTF-8, or in UTF-16 with a byte-order mark, and with any kind of line end.
//!
//! The mark itself is left in, since gramlet skips it. No encoding is ever guessed.

use gramlet::{Error, Span};

/// The contents of a file, with UTF-16 turned into UTF-8.
pub struct Source {
    bytes: Vec<u8>,
    was_utf16: bool,
}

impl Source {
    pub fn decode(bytes: Vec<u8>) -> Result<Source, Error> {
        match bytes[..] {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(unreadable("", "", "the file is in UTF-32")),
            [0xFF, 0xFE, ..] => utf16(&bytes, u16::from_le_bytes),
            [0xFE, 0xFF, ..] => utf16(&bytes, u16::from_be_bytes),
            [0, 1..=0x7F, 0, _, ..] | [1..=0x7F, 0, _, 0, ..] => {
                Err(unreadable("", "", "the file looks like UTF-16 without a byte-order mark"))
            }
            _ => Ok(Source { bytes, was_utf16: false }),
        }
    }

    /// For a language that takes any bytes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// For a language that needs text. Every line ends in `\n`, so that a string of several lines has one value.
    pub fn text(&self) -> Result<String, Error> {
        Ok(self.utf8()?.replace("\r\n", "\n").replace('\r', "\n"))
    }

    /// For a language that allows only UTF-8, and has its own rules for line ends.
    pub fn strict_text(&self) -> Result<&str, Error> {
        self.strict_bytes().and_then(|_| self.utf8())
    }

    /// For a language that allows no UTF-16, and has its own rules for the rest.
    pub fn strict_bytes(&self) -> Result<&[u8], Error> {
        if self.was_utf16 { Err(unreadable("", "", "the file is in UTF-16")) } else { Ok(&self.bytes) }
    }

    fn utf8(&self) -> Result<&str, Error> {
        str::from_utf8(&self.bytes).map_err(|error| {
            let (before, rest) = self.bytes.split_at(error.valid_up_to());
            let cause = format!("the byte 0x{:02X} is not UTF-8", rest[0]);
            unreadable(&String::from_utf8_lossy(before), &String::from_utf8_lossy(rest), &cause)
        })
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Source, Error> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| unreadable(&text, "", "half of a UTF-16 surrogate pair is missing"))?);
    }
    match odd {
        [] => Ok(Source { bytes: text.into_bytes(), was_utf16: true }),
        _ => Err(unreadable(&text, "", "the file ends in the middle of a UTF-16 character")),
    }
}

/// An error at the point between two texts.
fn unreadable(before: &str, rest: &str, cause: &str) -> Error {
    let span = Span { start: before.len(), end: before.len() };
    Error::at([before, rest].concat().as_str(), span, format!("{cause}; save it as UTF-8").into())
}
