//! Reads a file as CPython does: as UTF-8, unless a comment on one of its first two lines names another encoding.

use std::borrow::Cow;

use gramlet::{Error, Span};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

enum Encoding {
    Utf8,
    Latin1,
    Ascii,
}

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    // Everything before the offset is UTF-8.
    let error = |at: usize, message: String| {
        Error::at(&*String::from_utf8_lossy(bytes), Span { start: at, end: at }, message.into())
    };
    let encoding = match declared(bytes) {
        None => Encoding::Utf8,
        Some((at, name)) => {
            let at = at.min(str::from_utf8(bytes).map_or_else(|it| it.valid_up_to(), str::len));
            match named(name) {
                None => {
                    return Err(error(at, format!("the encoding `{name}` is not supported; save the file as UTF-8")));
                }
                // After the mark, CPython takes only this spelling, and not even `utf8`.
                Some(_) if bytes.starts_with(BYTE_ORDER_MARK) && !has_stem(name, "utf-8") => {
                    return Err(error(at, format!("the file has the byte-order mark of UTF-8, and says `{name}`")));
                }
                Some(encoding) => encoding,
            }
        }
    };
    let text = match encoding {
        Encoding::Latin1 => bytes.iter().copied().map(char::from).collect(),
        Encoding::Ascii if !bytes.is_ascii() => {
            let at = bytes.iter().take_while(|byte| byte.is_ascii()).count();
            return Err(error(
                at,
                format!("the byte 0x{:02X} is not ASCII, which the file says that it is", bytes[at]),
            ));
        }
        Encoding::Utf8 | Encoding::Ascii => Cow::Borrowed(str::from_utf8(bytes).map_err(|invalid| {
            let at = invalid.valid_up_to();
            let cure = "save the file as UTF-8, or begin it with `# coding: latin-1`";
            error(at, format!("the byte 0x{:02X} is not UTF-8; {cure}", bytes[at]))
        })?),
    };
    match memchr::memchr(0, text.as_bytes()) {
        Some(at) => Err(Error::at(&*text, Span { start: at, end: at + 1 }, "source cannot hold a null byte".into())),
        None => Ok(text),
    }
}

/// The name after `coding:` or `coding=` in a comment, and its offset. No code may come before it.
fn declared(bytes: &[u8]) -> Option<(usize, &str)> {
    let mut start = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    for _ in 0..2 {
        let end = memchr::memchr2(b'\r', b'\n', &bytes[start..]).map_or(bytes.len(), |length| start + length);
        let line = &bytes[start..end];
        line.trim_ascii_start().first().is_none_or(|&first| first == b'#').then_some(())?;
        for word in memchr::memmem::find_iter(line, "coding") {
            let [b':' | b'=', rest @ ..] = &line[word + "coding".len()..] else { continue };
            let rest = rest.trim_ascii_start();
            let length = rest.iter().take_while(|it| it.is_ascii_alphanumeric() || b"-_.".contains(it)).count();
            if length > 0 {
                return Some((end - rest.len(), str::from_utf8(&rest[..length]).ok()?));
            }
        }
        start = bytes.len().min(end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 });
    }
    None
}

fn named(name: &str) -> Option<Encoding> {
    let name = name.to_ascii_lowercase().replace('_', "-");
    let is = |stem: &str| has_stem(&name, stem);
    match name.as_str() {
        "utf8" | "u8" | "utf" | "cp65001" => Some(Encoding::Utf8),
        "latin1" | "latin" | "l1" | "iso8859-1" | "iso8859" | "8859" | "cp819" => Some(Encoding::Latin1),
        "ascii" | "us-ascii" | "us" | "646" => Some(Encoding::Ascii),
        _ if is("utf-8") => Some(Encoding::Utf8),
        _ => ["latin-1", "iso-8859-1", "iso-latin-1"].into_iter().any(is).then_some(Encoding::Latin1),
    }
}

/// Editors add such suffixes as `-unix`.
fn has_stem(name: &str, stem: &str) -> bool {
    let name = name.to_ascii_lowercase().replace('_', "-");
    name.strip_prefix(stem).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}
