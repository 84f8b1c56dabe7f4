//! Arithmetic with peg's precedence climbing.

peg::parser! { grammar rules() for str {
    rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
    rule expr() -> i64 = precedence! {
        l:(@) "+" _ r:@ { l.wrapping_add(r) }
        l:(@) "-" _ r:@ { l.wrapping_sub(r) }
        --
        l:(@) "*" _ r:@ { l.wrapping_mul(r) }
        l:(@) "/" _ r:@ { values::div(l, r) }
        --
        "-" _ v:(@) { v.wrapping_neg() }
        --
        n:$(['0'..='9']+) _ { values::int(n) }
        n:$(['a'..='z' | 'A'..='Z' | '_'] ['a'..='z' | 'A'..='Z' | '_' | '0'..='9']*) _ { n.len() as i64 }
        "(" _ v:expr() ")" _ { v }
    }
    pub rule stmts() -> Vec<i64> = _ v:(e:expr() ";" _ { e })* { v }
}}

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    rules::stmts(text).map_err(|e| e.to_string())
}
