//! Where `#[prefix]`, `text<item>` and a lexer's error type cannot stand.

use gramlet::grammar;

grammar! {
    grammar Private;
    pub rule s { inner text text<"a", "b"> }
    #[prefix]
    rule inner { "a" }
}

grammar! {
    #[algorithm(backtrack)]
    grammar Ordered;
    #[prefix]
    pub rule s { "a" }
}

grammar! {
    #[tokens(u8)]
    grammar Outside;
    token A = 1;
    #[prefix]
    pub rule s { A }
}

struct Unrelated;
struct Own;

grammar! {
    #[tokens(u8, Unrelated)]
    grammar Unconverted;
    type Error = Own;
    token A = 1;
    pub rule s { A }
}

grammar! {
    grammar Bound;
    token NUMBER = r"[0-9]+";
    pub rule s -> &str { text<number:NUMBER> => number }
}

fn main() {}
