//! Attributes that are unknown, misplaced or miswritten.

use gramlet::grammar;

grammar! {
    #[algorithm(larl)]
    #[max_depth(0)]
    #[explian]
    #[derive(Debug)]
    #[bytes(true)]
    #[ignore_case]
    #[ignore_case]
    grammar Attributes;
    #[label]
    #[inline]
    token ID = r"[a-z]+";
    #[label("a", "b")]
    #[prec(ID)]
    pub rule s { ID }
}

fn main() {}
