//! Tokens whose every text goes to another.

use gramlet::grammar;

grammar! {
    grammar Later;
    token WORD = r"\w+";
    #[sample("42")]
    token NUM = r"[0-9]+";
    pub rule s { WORD NUM }
}

grammar! {
    grammar Literals;
    token BOOL = r"true|false";
    pub rule s { BOOL "true" "false" }
}

grammar! {
    grammar Skipped;
    skip r"\s+";
    token NEWLINE = r"\n+";
    pub rule s { NEWLINE }
}

grammar! {
    grammar Same;
    token MINUS = "-";
    token DASH = "-";
    pub rule s { MINUS DASH }
}

fn main() {}
