//! The grammar of TOML 1.0, with the names that the specification's ABNF uses.
//!
//! TOML's tokens overlap: `1`, `true` and `2024-02-29` are keys before `=` and values after it, `1.5` may be two keys,
//! and `]]` may close two arrays. `#[contextual]` settles all of that, so there are no modes.

use gramlet::grammar;

use super::builder::{Builder, Key};
use super::document::Value;
use super::{datetime, scalar};

grammar! {
    /// A TOML document.
    #[contextual]
    pub grammar Toml(builder: &mut Builder<'input>);

    // Whitespace and comments. A comment holds no control character but the tab.
    skip r"[ \t]+";
    skip COMMENT = r"#[^\x00-\x08\x0A-\x1F\x7F]*";
    #[label("the end of the line")]
    token NEWLINE = r"\r?\n";

    // Strings. One of several lines may hold one or two quotes in a row, even just before the closing three. A bad escape
    // or a control character is left to `scalar`, which can point at it. The lexer would point at the whole string.
    pattern BASIC_CHAR = r#"[^"\\\n]|\\."#;
    pattern LITERAL_CHAR = r"[^'\n]";
    pattern MLB_CONTENT = r"(?&BASIC_CHAR)|\\?\n";
    pattern MLL_CONTENT = r"(?&LITERAL_CHAR)|\n";
    #[label("a string")]
    #[placeholder("\"\"")]
    token BASIC_STRING = r#""(?&BASIC_CHAR)*""#;
    #[label("a string")]
    #[placeholder("''")]
    token LITERAL_STRING = r"'(?&LITERAL_CHAR)*'";
    #[label("a string")]
    #[placeholder(r#""""""""#)]
    token ML_BASIC_STRING = r#""""("{0,2}(?&MLB_CONTENT))*"{0,2}""""#;
    #[label("a string")]
    #[placeholder("''''''")]
    token ML_LITERAL_STRING = r"'''('{0,2}(?&MLL_CONTENT))*'{0,2}'''";

    // Numbers. An underscore stands between two digits.
    pattern HEXDIG = r"[0-9A-Fa-f]";
    pattern DEC_INT = r"[+-]?(0|[1-9](_?[0-9])*)";
    pattern HEX_INT = r"0x(?&HEXDIG)(_?(?&HEXDIG))*";
    pattern OCT_INT = r"0o[0-7](_?[0-7])*";
    pattern BIN_INT = r"0b[01](_?[01])*";
    pattern FRAC = r"\.[0-9](_?[0-9])*";
    pattern EXP = r"[eE][+-]?[0-9](_?[0-9])*";
    #[label("an integer")]
    #[placeholder("0")]
    token INTEGER = r"(?&DEC_INT)|(?&HEX_INT)|(?&OCT_INT)|(?&BIN_INT)";
    #[label("a float")]
    #[placeholder("0.0")]
    token FLOAT = r"(?&DEC_INT)((?&EXP)|(?&FRAC)(?&EXP)?)|[+-]?(inf|nan)";

    // Dates and times, as in RFC 3339.
    pattern FULL_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    pattern PARTIAL_TIME = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    pattern TIME_OFFSET = r"[Zz]|[+-][0-9]{2}:[0-9]{2}";
    #[label("a date or time")]
    #[placeholder("00:00:00")]
    token DATE_TIME = r"(?&FULL_DATE)([Tt ](?&PARTIAL_TIME)(?&TIME_OFFSET)?)?|(?&PARTIAL_TIME)";

    #[label("a key")]
    token UNQUOTED_KEY = r"[A-Za-z0-9_-]+";

    pub rule toml { sep1<expression?, NEWLINE> }

    rule expression {
        (key, val):keyval => builder.keyval(key, val),
        "[" key:key "]" => builder.std_table(key),
        "[[" key:key "]]" => builder.array_table(key),
    }

    #[inline]
    rule keyval -> (Key<'input>, Value<'input>) { key "=" val }

    #[label("a key")]
    rule key -> Key<'input> {
        name:simple_key => Key::new(name),
        key:key "." name:simple_key => key.dot(name),
    }

    #[inline]
    #[label("a key")]
    rule simple_key -> &str { UNQUOTED_KEY, BASIC_STRING, LITERAL_STRING }

    #[label("a value")]
    rule val -> Value<'input> {
        text:(BASIC_STRING | LITERAL_STRING) => builder.check(scalar::string(text).map(Value::String)),
        text:(ML_BASIC_STRING | ML_LITERAL_STRING) => builder.check(scalar::ml_string(text).map(Value::String)),
        "true" => Value::Boolean(true),
        "false" => Value::Boolean(false),
        text:INTEGER => builder.check(scalar::integer(text).map(Value::Integer)),
        text:FLOAT => Value::Float(scalar::float(text)),
        text:DATE_TIME => builder.check(datetime::read(text).map(Value::Datetime)),
        "[" NEWLINE* vals:sep_trailing<array_val, ("," NEWLINE*)> "]" => builder.array(vals),
        "{" keyvals:sep<keyval, ","> "}" => builder.inline_table(keyvals),
    }

    #[inline]
    rule array_val -> Value<'input> { val:val NEWLINE* => val }
}
