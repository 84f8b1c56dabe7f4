//! Expansions that would never end.

use gramlet::grammar;

grammar! {
    grammar Instances;
    pub rule s { w<"x"> }
    rule w<X> { X, w<("-" X)> }
}

grammar! {
    grammar Inlined;
    pub rule s { list }
    #[inline]
    rule list { "x", "x" list }
}

fn main() {}
