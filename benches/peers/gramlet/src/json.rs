//! JSON, written as the manual would have it.

use values::Json;

crate::grammar! {
    pub grammar Parser;

    skip r"[ \t\r\n]+";
    token NUMBER: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => |text| values::float(text);
    token STRING: &'input str = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
        => |text| values::unquote(text);

    pub rule value -> Json<'input> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        number:NUMBER => Json::Num(number),
        string:STRING => Json::Str(string),
        "[" items:sep<value, ","> "]" => Json::Array(items),
        "{" members:sep<(STRING ":" value), ","> "}" => Json::Object(members),
    }
}

pub fn parse(text: &str) -> Result<Json<'_>, String> {
    Parser::parse(text).map_err(|error| error.to_string())
}
