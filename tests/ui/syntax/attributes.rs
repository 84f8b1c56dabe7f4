//! Attributes that are unknown, misplaced or miswritten.

use gramlet::grammar;

grammar! {
    #[algorithm(larl)]
    #[max_depth(0)]
    #[explian]
    #[repr(C)]
    #[bytes(true)]
    #[no_hints = true]
    #[ignore_case]
    #[ignore_case]
    grammar Attributes;
    #[label]
    #[inline]
    #[no_hints]
    token ID = r"[a-z]+";
    #[sample(" ")]
    skip " ";
    #[label("a", "b")]
    #[prec(ID)]
    #[cfg(test)]
    pub rule s { ID }
}

fn main() {}
