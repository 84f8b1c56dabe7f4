//! JSON, as RFC 8259 defines it.

pub(crate) mod string;
mod value;

use std::borrow::Cow;

use gramlet::grammar;

pub use value::Value;

grammar! {
    /// A JSON text.
    pub grammar Json;

    skip r"[ \t\r\n]+";
    #[label("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[label("a string")]
    #[placeholder(Cow::Borrowed(""))]
    token STRING: Cow<'input, str> = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
        => |text| string::decode(text)?;

    #[label("a value")]
    pub rule value -> Value<'input> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        number:NUMBER => Value::Number(number),
        string:STRING => Value::String(string),
        "[" items:sep<value, ","> "]" => Value::Array(items),
        "{" members:sep<member, ","> "}" => Value::Object(members),
    }

    rule member -> (Cow<'input, str>, Value<'input>) { STRING ":" value }
}
