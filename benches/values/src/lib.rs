//! The tree and the conversions that every parser in the benchmark shares, so that only parsing differs.

/// A JSON value that borrows its strings from the text.
#[derive(Debug, Clone, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Num(f64),
    /// The text between the quotes: escapes are validated but not decoded.
    Str(&'a str),
    Array(Vec<Json<'a>>),
    Object(Vec<(&'a str, Json<'a>)>),
}

#[inline]
pub fn float(text: &str) -> f64 {
    text.parse().expect("the parser has matched a number")
}

#[inline]
pub fn unquote(text: &str) -> &str {
    &text[1..text.len() - 1]
}

#[inline]
pub fn int(digits: impl AsRef<[u8]>) -> i64 {
    digits.as_ref().iter().fold(0, |n: i64, digit| n.wrapping_mul(10).wrapping_add(i64::from(digit - b'0')))
}

/// Division that cannot fail, so that random arithmetic always has a value.
#[inline]
pub fn div(a: i64, b: i64) -> i64 {
    if b == 0 { 0 } else { a.wrapping_div(b) }
}
