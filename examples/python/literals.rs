//! The values of numbers and strings. The lexer has checked their shapes, but not their escapes.
//!
//! Each function takes a span, which is empty if recovery has made the token up.

use gramlet::Span;

use super::checks::{Checked, Invalid};
use super::tree::{Field, Number, Part, Quoted};
use crate::common::arena::Arena;

/// The most digits that CPython converts to an integer.
const MOST_DIGITS: usize = 4300;
/// The most fields that may stand each in the format of the one before.
const MOST_FIELDS: usize = 3;
/// The only words that may touch the end of a number.
const MAY_TOUCH: [&str; 8] = ["and", "else", "for", "if", "in", "is", "not", "or"];

pub fn number(source: &str, span: Span) -> Checked<Number<'_>> {
    let (text, rest) = (&source[span.range()], &source[span.end..]);
    let is_touched = rest.starts_with(|it: char| it.is_ascii_alphabetic())
        && (!MAY_TOUCH.iter().any(|word| rest.starts_with(word)) || text == "0" && rest.starts_with('o'));
    match text.as_bytes() {
        [] => Ok(Number::Integer(0)),
        _ if is_touched => Err(Invalid::at(span, "a number cannot run into the word after it")),
        [digit] => Ok(Number::Integer((digit - b'0').into())),
        [b'0', b'x' | b'X', ..] => Ok(integer(text, 2, 16)),
        [b'0', b'o' | b'O', ..] => Ok(integer(text, 2, 8)),
        [b'0', b'b' | b'B', ..] => Ok(integer(text, 2, 2)),
        [.., b'j' | b'J'] => Ok(Number::Imaginary(float(&text[..text.len() - 1]))),
        digits if digits.iter().any(|it| matches!(it, b'.' | b'e' | b'E')) => Ok(Number::Float(float(text))),
        digits @ [b'0', ..] if digits.iter().any(|it| matches!(it, b'1'..=b'9')) => {
            Err(Invalid::at(span, "a decimal integer cannot begin with 0; write `0o` before an octal one"))
        }
        digits @ [b'1'..=b'9', ..] if digits.iter().filter(|it| it.is_ascii_digit()).count() > MOST_DIGITS => Err(
            Invalid::at(span, format!("a decimal integer has at most {MOST_DIGITS} digits; write it in hexadecimal")),
        ),
        _ => Ok(integer(text, 0, 10)),
    }
}

fn integer(text: &str, prefix: usize, radix: u32) -> Number<'_> {
    let mut digits = text.bytes().skip(prefix).filter_map(|digit| char::from(digit).to_digit(radix));
    let value = digits.try_fold(0_u64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()));
    value.map_or(Number::BigInteger(text), Number::Integer)
}

fn float(text: &str) -> f64 {
    text.parse().or_else(|_| text.replace('_', "").parse()).expect("the pattern of a number is that of a float")
}

/// How the text between a literal's quotes is read.
#[derive(Clone, Copy, Default)]
struct Reading {
    is_raw: bool,
    is_bytes: bool,
    /// Whether `{{` and `}}` stand for one brace.
    doubles_braces: bool,
}

pub fn string<'a>(arena: &'a Arena, source: &'a str, span: Span) -> Checked<Quoted<'a>> {
    let text = &source.as_bytes()[span.range()];
    let prefix = text.iter().take_while(|it| it.is_ascii_alphabetic()).count();
    let has = |letter: u8| text[..prefix].iter().any(|it| it.to_ascii_lowercase() == letter);
    let quotes = match text[prefix..] {
        [] => 0,
        [first, second, _, ..] if first == second => 3,
        _ => 1,
    };
    let inside = Span { start: span.start + prefix + quotes, end: span.end - quotes };
    let reading = Reading { is_raw: has(b'r'), is_bytes: has(b'b'), doubles_braces: false };
    let value = reading.value(arena, &source[inside.range()], inside.start)?;
    Ok(if reading.is_bytes {
        Quoted::Bytes(value)
    } else {
        Quoted::Str { value, is_marked: text.first() == Some(&b'u') }
    })
}

/// Gives each text in an f-string its value, which depends on how the string was opened.
pub fn formatted<'a>(arena: &'a Arena, opener: &str, parts: &[Part<'a>]) -> Checked<&'a [Part<'a>]> {
    let reading = Reading { is_raw: opener.contains(['r', 'R']), is_bytes: false, doubles_braces: true };
    reading.parts(arena, opener.trim_start_matches(char::is_alphabetic), parts, 0)
}

impl Reading {
    /// `depth` is the number of fields whose format these parts are in.
    fn parts<'a>(self, arena: &'a Arena, quotes: &str, parts: &[Part<'a>], depth: usize) -> Checked<&'a [Part<'a>]> {
        let read = |part: &Part<'a>| match *part {
            Part::Text { span, spelling, .. } if depth > 0 && ends_string(spelling, quotes) => {
                Err(Invalid::at(span, "this format has no `}` before its string ends"))
            }
            Part::Text { span, spelling, .. } => {
                Ok(Part::Text { span, spelling, value: self.value(arena, spelling, span.start)? })
            }
            Part::Field(field) if depth == MOST_FIELDS => Err(Invalid::at(field.span, "formats are nested too deeply")),
            Part::Field(field) => {
                let Some(inner) = field.kind.specification else { return Ok(*part) };
                let specification =
                    Some(Self { doubles_braces: false, ..self }.parts(arena, quotes, inner, depth + 1)?);
                Ok(Part::Field(arena.node(field.span, Field { specification, ..field.kind })))
            }
        };
        Ok(arena.list(parts.iter().map(read).collect::<Checked<_>>()?))
    }

    /// `offset` is where the text stands in the source.
    fn value<'a>(self, arena: &'a Arena, text: &'a str, offset: usize) -> Checked<&'a [u8]> {
        if self.is_bytes && !text.is_ascii() {
            let start = offset + text.bytes().take_while(u8::is_ascii).count();
            return Err(Invalid::at(Span { start, end: start }, "bytes can hold only ASCII characters"));
        }
        let bytes = text.as_bytes();
        let is_plain = memchr::memchr2(b'\\', b'\r', bytes).is_none()
            && !(self.doubles_braces && memchr::memchr2(b'{', b'}', bytes).is_some());
        if is_plain { Ok(bytes) } else { self.decode(text, offset).map(|value| arena.list(value)) }
    }

    fn decode(self, text: &str, offset: usize) -> Checked<Vec<u8>> {
        let mut value = Vec::with_capacity(text.len());
        let mut at = 0;
        loop {
            let (byte, length) = match text.as_bytes()[at..] {
                [] => return Ok(value),
                [b'\r', b'\n', ..] => (b'\n', 2),
                [b'\r', ..] => (b'\n', 1),
                [brace @ (b'{' | b'}'), next, ..] if self.doubles_braces && next == brace => (brace, 2),
                [b'\\', _, ..] if !self.is_raw => {
                    let place = Span { start: offset + at, end: offset + at + 1 };
                    let (code, length) = self.escape(&text[at + 1..]).map_err(|problem| Invalid::at(place, problem))?;
                    code.into_iter().for_each(|code| self.push(&mut value, code));
                    at += 1 + length;
                    continue;
                }
                [byte, ..] => (byte, 1),
            };
            value.push(byte);
            at += length;
        }
    }

    /// What a backslash before this text stands for, and how much of the text it takes.
    fn escape(self, text: &str) -> Result<(Option<u32>, usize), String> {
        let hexadecimal = |digits: usize| {
            let code = text.get(1..=digits).filter(|it| it.bytes().all(|digit| digit.is_ascii_hexdigit()));
            match code.and_then(|code| u32::from_str_radix(code, 16).ok()) {
                Some(0x11_0000..) => Err("there is no character beyond U+10FFFF".to_owned()),
                Some(code) => Ok((Some(code), 1 + digits)),
                None => Err(format!("`\\{}` needs {digits} hexadecimal digits", &text[..1])),
            }
        };
        let plain = match text.as_bytes() {
            [b'\r', b'\n', ..] => return Ok((None, 2)),
            [b'\r' | b'\n', ..] => return Ok((None, 1)),
            [b'x', ..] => return hexadecimal(2),
            [b'u', ..] if !self.is_bytes => return hexadecimal(4),
            [b'U', ..] if !self.is_bytes => return hexadecimal(8),
            [b'N', ..] if !self.is_bytes => {
                let name = text.strip_prefix("N{").and_then(|rest| rest.split_once('}'));
                let (name, _) = name.ok_or("`\\N` needs the name of a character in braces")?;
                let named = unicode_names2::character(name).ok_or_else(|| format!("no character is named `{name}`"))?;
                return Ok((Some(named.into()), name.len() + 3));
            }
            digits @ [b'0'..=b'7', ..] => {
                let digits = digits.iter().take(3).map_while(|&digit| char::from(digit).to_digit(8));
                let (code, length) = digits.fold((0, 0), |(code, length), digit| (8 * code + digit, length + 1));
                return Ok((Some(code), length));
            }
            [same @ (b'\\' | b'\'' | b'"'), ..] => *same,
            [b'a', ..] => 0x07,
            [b'b', ..] => 0x08,
            [b'f', ..] => 0x0C,
            [b'n', ..] => b'\n',
            [b'r', ..] => b'\r',
            [b't', ..] => b'\t',
            [b'v', ..] => 0x0B,
            _ => return Ok((Some(b'\\'.into()), 0)),
        };
        Ok((Some(plain.into()), 1))
    }

    fn push(self, value: &mut Vec<u8>, code: u32) {
        match char::from_u32(code) {
            _ if self.is_bytes => value.push(code as u8),
            Some(character) => value.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            None => value.extend([0xED, 0x80 | (code >> 6 & 0x3F) as u8, 0x80 | (code & 0x3F) as u8]),
        }
    }
}

/// Whether a string with these quotes would end within a text. One mode reads the formats of every kind of string.
fn ends_string(text: &str, quotes: &str) -> bool {
    let mut rest = text.as_bytes();
    loop {
        rest = match rest {
            [] => return false,
            [b'\\', b'\r', b'\n', rest @ ..] | [b'\\', _, rest @ ..] => rest,
            [b'\r' | b'\n', ..] if quotes.len() == 1 => return true,
            _ if !quotes.is_empty() && rest.starts_with(quotes.as_bytes()) => return true,
            [_, rest @ ..] => rest,
        };
    }
}
