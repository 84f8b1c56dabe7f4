//! With `#[explain]`, a message shows the part of the table that holds the conflict.

use gramlet::grammar;

grammar! {
    #[explain]
    grammar BottomUp;
    pub rule expr { expr "+" expr, "n" }
}

grammar! {
    #[explain]
    #[algorithm(ll1)]
    grammar TopDown;
    pub rule s { "a" "b", "a" "c", "d" }
}

fn main() {}
