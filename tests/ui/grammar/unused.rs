//! What makes no difference is a warning.

#![deny(warnings)]

use gramlet::grammar;

grammar! {
    grammar Unused;
    token NUM = "[0-9]+";
    token WORD = r"[a-z]+";
    mode string { token QUOTE = "'"; }
    left "+";
    greedy "+";
    pub rule sum { NUM "+" NUM }
    rule product { NUM "*" NUM }
    #[allow(unused)]
    rule quiet { NUM "/" NUM }
}

grammar! {
    #[allow(unused)]
    grammar Allowed;
    token WORD = r"[a-z]+";
    pub rule s { "!" }
}

fn main() {
    let _ = (Unused::parse(""), Allowed::parse(""));
}
