//! Arithmetic, with declared precedence. A name stands for its length.

crate::grammar! {
    pub grammar Parser;

    skip r"[ \t\r\n]+";
    token INT: i64 = r"[0-9]+" => |text| values::int(text);
    token NAME: i64 = r"[A-Za-z_][A-Za-z0-9_]*" => |text| text.len() as i64;

    left "+" "-";
    left "*" "/";
    right NEGATE;

    pub rule statements -> Vec<i64> { (expr ";")* }

    rule expr -> i64 {
        l:expr "+" r:expr => l.wrapping_add(r),
        l:expr "-" r:expr => l.wrapping_sub(r),
        l:expr "*" r:expr => l.wrapping_mul(r),
        l:expr "/" r:expr => values::div(l, r),
        #[prec(NEGATE)] "-" e:expr => e.wrapping_neg(),
        "(" expr ")",
        INT,
        NAME,
    }
}

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    Parser::parse(text).map_err(|error| error.to_string())
}
