//! Numbers and strings, spelt from their values.

use std::fmt::Write;

use crate::python::tree::Number;

pub fn number(out: &mut String, value: Number<'_>) {
    let float = |value: f64| if value.is_finite() { format!("{value:?}") } else { "1e999".to_owned() };
    *out += &match value {
        Number::Integer(value) => value.to_string(),
        Number::BigInteger(digits) => digits.to_owned(),
        Number::Float(value) => float(value),
        Number::Imaginary(value) => float(value) + "j",
    };
}

pub fn quoted(out: &mut String, prefix: &str, value: &[u8]) {
    out.extend([prefix, "'"]);
    let mut rest = value;
    while let Some(&first) = rest.first() {
        let length = if prefix == "b" { 1 } else { first.leading_ones().max(1) as usize };
        let (unit, after) = rest.split_at(length);
        _ = match (unit, str::from_utf8(unit)) {
            ([b'\n'], _) => write!(out, "\\n"),
            ([b'\'' | b'\\'], Ok(sign)) => write!(out, "\\{sign}"),
            ([..b' ' | 0x7F..], _) => write!(out, "\\x{first:02x}"),
            (_, Ok(character)) => write!(out, "{character}"),
            (_, Err(_)) => write!(out, "\\ud{:03x}", u32::from(unit[1] & 0x3F) << 6 | u32::from(unit[2] & 0x3F)),
        };
        rest = after;
    }
    out.push('\'');
}
