//! Left recursion under the top-down algorithms.

use gramlet::grammar;

grammar! {
    #[algorithm(ll1)]
    grammar Direct;
    token NUM = r"[0-9]+";
    pub rule sum { sum "+" NUM, sum "-" NUM, NUM }
}

grammar! {
    #[algorithm(ll1)]
    grammar Indirect;
    token ID = r"[a-z]+";
    pub rule expr { call, ID }
    rule call { callee "(" ")" }
    rule callee { expr }
}

grammar! {
    #[algorithm(ll1)]
    grammar AlsoAmbiguous;
    pub rule expr { expr "+" expr, "n" }
}

grammar! {
    #[algorithm(ll1, rewrite)]
    grammar Behind;
    pub rule list { marker list "x", "y" }
    rule marker { () }
}

fn main() {}
