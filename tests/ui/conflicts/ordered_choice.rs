//! Alternatives that `backtrack` can never take.

use gramlet::grammar;

grammar! {
    #[algorithm(backtrack)]
    grammar Retry;
    pub rule s { "c" a "d" }
    rule a { "a", "a" "b" }
}

grammar! {
    #[algorithm(backtrack)]
    grammar Branches;
    pub rule s { "c" ("a" | "a" "b") "d" }
}

grammar! {
    #[algorithm(backtrack)]
    grammar Same;
    pub rule s { "a", "a" }
}

fn main() {}
