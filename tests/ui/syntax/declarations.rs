//! Slips in the header and in the other declarations.

use gramlet::grammar;

grammar! {
    pub rule first { "x" }
}

grammar! {
    pub grammar;
}

grammar! {
    grammar Unended
    pub rule s { "x" }
}

grammar! {
    grammar Mutable(mut count: usize);
}

grammar! {
    grammar Opaque(out: &mut impl Write);
}

grammar! {
    grammar Repeated(a: u8, a: u8);
}

grammar! {
    grammar Lines;
    type Value = i64;
    type Error = String;
    type Error = String;
    left "+", "-";
    right "^"
    pub left "*";
    mode string;
    mode inner { rule a { "a" } }
}

grammar! {
    grammar Tokens;
    token "+" = "+";
    token TYPED: i64 = r"[0-9]+";
    token UNTYPED = r"[0-9]+" => |text| text.len();
    token PATH: i64 = r"[0-9]+" => convert(text);
    token RUST = Token::Plus;
    token EITHER = "yes" | "no";
    token BARE;
    token COLON: r"[0-9]+";
    token UNENDED = r"[a-z]+"
    skip "\\s+";
}

grammar! {
    #[tokens(u8)]
    grammar Outside;
    token TYPED: u8 = byte;
}

gramlet::__private::grammar! { grammar Direct; }

fn main() {}
