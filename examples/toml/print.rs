//! Writes a document as the tagged JSON of the toml-test suite: `a = 1` is `{"a":{"type":"integer","value":"1"}}`.
//!
//! It keeps its own stack, since recursion would overflow on a key with many dots.

use std::fmt;

use super::datetime::Datetime;
use super::document::{Document, Value};
use crate::json::string::encode;

/// What is still to be printed.
enum Piece<'a> {
    Mark(&'static str),
    Key(&'a str),
    Value(&'a Value<'a>),
}

impl fmt::Display for Document<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index: usize| Piece::Mark(if index == 0 { "" } else { "," });
        let mut pieces = vec![Piece::Value(&Value::Table(Document::ROOT))];
        while let Some(piece) = pieces.pop() {
            match piece {
                Piece::Mark(mark) => out.write_str(mark)?,
                Piece::Key(key) => encode(key, out)?,
                Piece::Value(Value::String(text)) => tagged("string", text, out)?,
                Piece::Value(Value::Integer(number)) => tagged("integer", &number.to_string(), out)?,
                // `{:?}` has the fewest digits that read back as the same number. It writes `NaN` for TOML's `nan`.
                Piece::Value(Value::Float(number)) => tagged("float", &format!("{number:?}").to_lowercase(), out)?,
                Piece::Value(Value::Boolean(truth)) => tagged("bool", &truth.to_string(), out)?,
                Piece::Value(Value::Datetime(datetime)) => tagged(tag(datetime), &datetime.to_string(), out)?,
                Piece::Value(&Value::Array(array)) => {
                    out.write_str("[")?;
                    pieces.push(Piece::Mark("]"));
                    for (index, item) in self[array].iter().enumerate().rev() {
                        pieces.extend([Piece::Value(item), comma(index)]);
                    }
                }
                Piece::Value(&Value::Table(table)) => {
                    out.write_str("{")?;
                    pieces.push(Piece::Mark("}"));
                    for (index, (key, value)) in self[table].entries().iter().enumerate().rev() {
                        pieces.extend([Piece::Value(value), Piece::Mark(":"), Piece::Key(key), comma(index)]);
                    }
                }
            }
        }
        Ok(())
    }
}

fn tag(datetime: &Datetime) -> &'static str {
    match datetime {
        Datetime::Offset(..) => "datetime",
        Datetime::Local(..) => "datetime-local",
        Datetime::Date(_) => "date-local",
        Datetime::Time(_) => "time-local",
    }
}

fn tagged(tag: &str, value: &str, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(out, r#"{{"type":"{tag}","value":"#)?;
    encode(value, out)?;
    out.write_str("}")
}
