//! Tables that pass a limit, where no other algorithm would do.

use gramlet::grammar;

grammar! {
    #[algorithm(lr0)]
    grammar States;
    pub rule s { row<"a">, row<"b">, row<"c">, row<"d">, row<"e">, row<"f">, row<"g">, row<"h">, row<"i">, row<"j">, row<"k">, row<"l">, row<"m">, row<"n">, row<"o">, row<"p"> }
    rule row<X> { X ("0" | "1") four<four<four<four<X>>>> four<four<four<four<X>>>> four<four<four<four<X>>>> wide<X> }
    #[inline]
    rule wide<X> { four<four<four<(X X X)>>> }
    #[inline]
    rule four<X> { X X X X }
}

grammar! {
    #[algorithm(canonical)]
    grammar Canonical;
    pub rule s {
        "a" s "A"?, "b" s "B"?, "c" s "C"?, "d" s "D"?,
        "e" s "E"?, "f" s "F"?, "g" s "G"?, "h" s "H"?,
        "i" s "I"?, "j" s "J"?, "k" s "K"?, "l" s "L"?,
        "!",
    }
}

grammar! {
    #[algorithm(ll1, rewrite)]
    grammar Rewritten;
    pub rule a { b digit digit b, "a" }
    rule b { c digit digit c, "b" }
    rule c { d digit digit d, "c" }
    rule d { e digit digit e, "d" }
    rule e { f digit digit f, "e" }
    rule f { g digit digit g, "f" }
    rule g { h digit digit h, "g" }
    rule h { i digit digit i, "h" }
    rule i { j digit digit j, "i" }
    rule j { a digit digit a, "j" }
    #[inline]
    rule digit { "0", "1", "2", "3", "4", "5", "6", "7" }
}

fn main() {}
