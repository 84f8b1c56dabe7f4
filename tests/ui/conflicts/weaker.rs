//! Conflicts that come only of a method weaker than `lr1`.

use gramlet::grammar;

grammar! {
    #[algorithm(lr0)]
    grammar Retry;
    pub rule s { "c" a "d" }
    rule a { "a" "b", "a" }
}

grammar! {
    #[algorithm(slr)]
    grammar Assign;
    token ID = r"[a-z]+";
    pub rule s { l "=" r, r }
    rule l { "*" r, ID }
    rule r { l }
}

grammar! {
    #[algorithm(lalr)]
    grammar Crossed;
    pub rule s { "a" a "d", "b" b "d", "a" b "e", "b" a "e" }
    rule a { "c" }
    rule b { "c" }
}

grammar! {
    #[algorithm(lr0)]
    grammar Both;
    pub rule s { t "!", "k" s, "n" }
    rule t { s }
}

fn main() {}
