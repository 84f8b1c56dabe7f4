//! Text with `${...}` in it. Code holds strings, which hold code again, and each has tokens of its own: a mode.
//!
//! `${name = value}` sets a variable, `+` joins, and `value | filter` applies `upper`, `lower`, `trim` or `length`.
//! `{# comments {# nest #} #}`, and a backslash keeps its meaning from a `$`, a `{` or another backslash.

use std::collections::HashMap;

use gramlet::{LexError, grammar};

grammar! {
    /// A template. Its value is the text that it stands for.
    pub grammar Template(variables: &mut HashMap<String, String>);

    #[label("text")]
    token TEXT = r"[^$\\{]+|[$\\{]";
    #[label("text")]
    token ESCAPE = r"\\[$\\{]";
    #[push(code)]
    token OPEN = "${";
    #[extend(comment)]
    skip r"\{#";

    mode code {
        skip r"\s+";
        #[extend(comment)]
        skip r"\{#";
        #[label("a name")]
        token NAME: String = r"[_\p{XID_Start}]\p{XID_Continue}*" => |text| text.to_owned();
        token SET = "=";
        token JOIN = "+";
        token PIPE = "|";
        token LEFT = "(";
        token RIGHT = ")";
        #[push(string)]
        token QUOTE = "\"";
        #[pop]
        token CLOSE = "}";
    }

    mode string {
        #[label("text")]
        token STRING_TEXT = r#"[^$\\"]+|\$"#;
        #[label("text")]
        token STRING_ESCAPE = r#"\\[$\\{"]"#;
        #[push(code)]
        token STRING_OPEN = "${";
        #[pop]
        token UNQUOTE = "\"";
    }

    left "|";
    left "+";

    pub rule template -> String { pieces:piece<TEXT, ESCAPE, OPEN>* => pieces.concat() }

    rule piece<Text, Escape, Open> -> String {
        text:Text => text.to_owned(),
        escape:Escape => escape.chars().skip(1).collect(),
        Open value:expr "}" => value,
        Open name:NAME "=" value:expr "}" => {
            variables.insert(name, value);
            String::new()
        }
    }

    #[label("an expression")]
    rule expr -> String {
        l:expr "+" r:expr => l + &r,
        value:expr "|" filter:filter => filter(&value),
        "(" expr ")",
        QUOTE pieces:piece<STRING_TEXT, STRING_ESCAPE, STRING_OPEN>* UNQUOTE => pieces.concat(),
        name:NAME => variables.get(&name).ok_or_else(|| format!("`{name}` has no value"))?.clone(),
    }

    rule filter -> fn(&str) -> String {
        name:NAME => match name.as_str() {
            "upper" => str::to_uppercase,
            "lower" => str::to_lowercase,
            "trim" => |value| value.trim().to_owned(),
            "length" => |value| value.chars().count().to_string(),
            _ => return Err(format!("`{name}` is not a filter; try `upper`, `lower`, `trim` or `length`").into()),
        },
    }
}

/// Finds the `#}` that closes a comment, counting those inside it.
fn comment(_: &str, rest: &str) -> Result<usize, LexError> {
    let mut depth = 1;
    let mut at = 0;
    while depth > 0 {
        (depth, at) = match rest.as_bytes()[at..] {
            [b'{', b'#', ..] => (depth + 1, at + 2),
            [b'#', b'}', ..] => (depth - 1, at + 2),
            [_, ..] => (depth, at + 1),
            [] => return Err(LexError::unfinished("this comment has no closing `#}`")),
        };
    }
    Ok(at)
}
