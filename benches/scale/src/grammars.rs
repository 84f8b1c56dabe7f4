//! Grammars that build no values, so that all the memory in use is the parser's.

use gramlet::grammar;

macro_rules! json {
    ($name:ident, $algorithm:ident) => {
        grammar! {
            #[algorithm($algorithm)]
            pub grammar $name;

            skip r"\s+";
            token SCALAR = r"[-+.0-9a-z]+";
            token STRING = r#""([^"\\]|\\.)*""#;

            pub rule value { SCALAR, STRING, "[" sep<value, ","> "]", "{" sep<member, ","> "}" }
            rule member { STRING ":" value }
        }
    };
}

json!(ShiftReduce, lr1);
json!(Predictive, ll1);

grammar! {
    /// Each `term` is tried three times, so without memoising, `n` pairs of parentheses would take `3^n` steps.
    #[algorithm(backtrack)]
    pub grammar Exponential;

    skip r"\s+";
    token NUMBER = r"[0-9]+";

    pub rule statements { (sum ";")* }
    rule sum { term "+" sum, term "-" sum, term }
    rule term { "(" sum ")", NUMBER }
}

grammar! {
    /// A scan for an address or a comment runs far ahead, and then falls back to one character.
    pub grammar Counted;

    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token ADDRESS = r"[a-z]{1,255}@[a-z]+";
    token CHARACTER = r".";

    pub rule text { (ADDRESS | CHARACTER)* }
}
