//! A calculator with precedence and variables. The actions do the arithmetic, so no tree is built.

use std::collections::HashMap;

use gramlet::grammar;

grammar! {
    /// Statements, separated by `;` or by line ends. The value holds the result of each that is not an assignment.
    pub grammar Calc(variables: &mut HashMap<String, f64>);

    skip r"[ \t]+";
    skip r"#[^\r\n]*";
    #[label("a number")]
    token NUMBER: f64 = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?" => |text| finite(text.parse()?)?;
    #[label("a name")]
    token NAME: String = r"[_\p{XID_Start}]\p{XID_Continue}*" => |text| text.to_owned();
    #[label("the end of the line")]
    token NEWLINE = r"\r\n?|\n";

    left "+" "-";
    left "*" "/" "%";
    right NEGATE;
    right "^";

    pub rule program -> Vec<f64> {
        results:sep1<statement, (";" | NEWLINE)> => results.into_iter().flatten().collect(),
    }

    rule statement -> Option<f64> {
        name:NAME "=" value:expr => {
            variables.insert(name, value);
            None
        }
        expr?,
    }

    #[label("an expression")]
    rule expr -> f64 {
        l:expr "+" r:expr => finite(l + r)?,
        l:expr "-" r:expr => finite(l - r)?,
        l:expr "*" r:expr => finite(l * r)?,
        l:expr "/" r:expr => finite(l / divisor(r)?)?,
        l:expr "%" r:expr => l % divisor(r)?,
        l:expr "^" r:expr => finite(l.powf(r))?,
        #[prec(NEGATE)] "-" e:expr => 0.0 - e,
        "(" expr ")",
        name:NAME => *variables.get(&name).ok_or_else(|| format!("`{name}` has no value"))?,
        NUMBER,
    }
}

fn finite(value: f64) -> Result<f64, &'static str> {
    match value {
        _ if value.is_nan() => Err("the result is not a real number"),
        _ if value.is_infinite() => Err("the number is too large"),
        _ => Ok(value),
    }
}

fn divisor(value: f64) -> Result<f64, &'static str> {
    if value == 0.0 { Err("division by zero") } else { Ok(value) }
}
