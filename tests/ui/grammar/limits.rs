//! Grammars that pass a stated size.

use gramlet::grammar;

grammar! {
    #[algorithm(canonical)]
    grammar States;
    greedy "A" "B" "C" "D" "E" "F" "G" "H" "I" "J" "K" "L";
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
    pub rule a { b digit digit b ";", "a" }
    rule b { c digit digit c ";", "b" }
    rule c { d digit digit d ";", "c" }
    rule d { e digit digit e ";", "d" }
    rule e { f digit digit f ";", "e" }
    rule f { g digit digit g ";", "f" }
    rule g { h digit digit h ";", "g" }
    rule h { i digit digit i ";", "h" }
    rule i { a digit digit a ";", "i" }
    #[inline]
    rule digit { "0", "1", "2", "3", "4", "5", "6", "7" }
}

grammar! {
    grammar Long;
    pub rule s { four<four<four<four<four<"x">>>>> }
    #[inline]
    rule four<X> { X X X X }
}

grammar! {
    grammar Copied;
    pub rule s { four<four<four<four<four<four<four<four<four<four<()>>>>>>>>>> }
    #[inline]
    rule four<X> { X X X X }
}

grammar! {
    grammar Spliced;
    pub rule s { c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<c<"x">>>>>>>>>>>>>>>>>>>>>> }
    #[inline]
    rule c<X> { b<X> }
    #[inline]
    rule b<X> { a<X> }
    #[inline]
    rule a<X> { X }
}

grammar! {
    grammar Productions;
    pub rule s { a<"x"> }
    rule a<X> { b<(X "0")>, b<(X "1")>, b<(X "2")>, b<(X "3")>, b<(X "4")>, b<(X "5")>, b<(X "6")> }
    rule b<X> { c<(X "0")>, c<(X "1")>, c<(X "2")>, c<(X "3")>, c<(X "4")>, c<(X "5")>, c<(X "6")> }
    rule c<X> { d<(X "0")>, d<(X "1")>, d<(X "2")>, d<(X "3")>, d<(X "4")>, d<(X "5")>, d<(X "6")> }
    rule d<X> { "a"? "b"? "c"? "d"? "e"? "f"? }
}

grammar! {
    grammar Instances;
    pub rule s { a<"x"> }
    rule a<X> { b<(X "0")>, b<(X "1")>, b<(X "2")>, b<(X "3")>, b<(X "4")>, b<(X "5")>, b<(X "6")> }
    rule b<X> { c<(X "0")>, c<(X "1")>, c<(X "2")>, c<(X "3")>, c<(X "4")>, c<(X "5")>, c<(X "6")> }
    rule c<X> { d<(X "0")>, d<(X "1")>, d<(X "2")>, d<(X "3")>, d<(X "4")>, d<(X "5")>, d<(X "6")> }
    rule d<X> { e<(X "0")>, e<(X "1")>, e<(X "2")>, e<(X "3")>, e<(X "4")>, e<(X "5")>, e<(X "6")> }
    rule e<X> { X }
}

grammar! {
    grammar Arguments;
    pub rule s { a<("x" "x" "x" "x" "x" "x")> }
    rule a<X> { b<(X X X X X X)> }
    rule b<X> { c<(X X X X X X)> }
    rule c<X> { X }
}

grammar! {
    grammar Types;
    pub rule s { t<t<t<t<t<t<t<"x">>>>>>> }
    rule t<X> -> (X, X, X, X) { x:X => (x, x, x, x) }
}

grammar! {
    grammar Nested;
    pub rule s { "x"????????????????????????????????????????????????????????????????? }
}

fn main() {}
