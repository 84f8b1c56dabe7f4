//! Patterns from which no lexer can be built.

use gramlet::grammar;

grammar! {
    grammar Patterns;
    token DIGITS = r"[0-9]*";
    token CLASS = r"[a-z+";
    token PLUS = r"+";
    token AHEAD = r"x(?=y)y";
    token AGAIN = r"(a|b)\1";
    token WORD = r"\bword\b";
    token NOTHING = r"[^\s\S]";
    skip r"\s*?";
    pub rule s { DIGITS CLASS PLUS AHEAD AGAIN WORD NOTHING }
}

grammar! {
    grammar Explosive;
    token TAIL = r"[ab]*a[ab]{20}";
    pub rule s { TAIL }
}

grammar! {
    grammar Signs;
    token TAG = r"\<[a-z]+\>";
    token PRICE = r"$[0-9]+";
    token ANGLE = r"[\<x]";
    token RANGE = r"[z-a]";
    token HIGH = r"(?-u)\xFF";
    token GREEK = r"(?-u)\p{Greek}";
    skip r#""[^"]*""|"#;
    pub rule s { TAG PRICE ANGLE RANGE HIGH GREEK }
}

grammar! {
    #[bytes]
    grammar Bytes;
    token WORD = r"\p{L}+";
    pub rule s { WORD }
}

fn main() {}
