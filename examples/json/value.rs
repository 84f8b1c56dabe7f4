//! A JSON value. It owns its children, so it is printed and dropped by loops: recursion would overflow the stack on
//! deep nesting. The other examples use an arena instead.

use std::borrow::Cow;
use std::fmt;

use super::string;

pub enum Value<'a> {
    Null,
    Bool(bool),
    /// As written, since JSON sets no limit on range or precision.
    Number(&'a str),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    /// In the order written, with any repeated names.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

impl Value<'_> {
    /// Moves the children out, which leaves nothing to recurse into.
    fn give_children(&mut self, orphans: &mut Vec<Self>) {
        match self {
            Value::Array(items) => orphans.append(items),
            Value::Object(members) => orphans.extend(members.drain(..).map(|(_, value)| value)),
            _ => {}
        }
    }
}

impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.give_children(&mut orphans);
        while let Some(mut value) = orphans.pop() {
            value.give_children(&mut orphans);
        }
    }
}

/// What is still to be printed.
enum Piece<'a> {
    Mark(&'static str),
    Name(&'a str),
    Value(&'a Value<'a>),
}

/// Compact JSON.
impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index: usize| Piece::Mark(if index == 0 { "" } else { "," });
        let mut pieces = vec![Piece::Value(self)];
        while let Some(piece) = pieces.pop() {
            match piece {
                Piece::Mark(mark) => out.write_str(mark)?,
                Piece::Name(name) => string::encode(name, out)?,
                Piece::Value(Value::Null) => out.write_str("null")?,
                Piece::Value(Value::Bool(truth)) => write!(out, "{truth}")?,
                Piece::Value(Value::Number(number)) => out.write_str(number)?,
                Piece::Value(Value::String(text)) => string::encode(text, out)?,
                Piece::Value(Value::Array(items)) => {
                    out.write_str("[")?;
                    pieces.push(Piece::Mark("]"));
                    for (index, item) in items.iter().enumerate().rev() {
                        pieces.extend([Piece::Value(item), comma(index)]);
                    }
                }
                Piece::Value(Value::Object(members)) => {
                    out.write_str("{")?;
                    pieces.push(Piece::Mark("}"));
                    for (index, (name, value)) in members.iter().enumerate().rev() {
                        pieces.extend([Piece::Value(value), Piece::Mark(":"), Piece::Name(name), comma(index)]);
                    }
                }
            }
        }
        Ok(())
    }
}
