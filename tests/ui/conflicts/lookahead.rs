//! Grammars that are not ambiguous, but need more than one token of lookahead.

use gramlet::grammar;

grammar! {
    grammar Far;
    pub rule s { a "x" "y", b "x" "z" }
    rule a { "a" }
    rule b { "a" }
}

grammar! {
    grammar Members;
    token ID = r"[a-z]+";
    pub rule member {
        visibility ID ":" ID,
        ID "(" ")",
    }
    rule visibility { "pub", () }
}

grammar! {
    grammar Yacc;
    token ID = r"[a-z]+";
    pub rule rules { production+ }
    rule production { ID ":" ID* }
}

grammar! {
    grammar Lists;
    pub rule s { left+ "<", right+ ">" }
    rule left { "(" left ")", "x" }
    rule right { "(" right ")", "x" }
}

grammar! {
    grammar Palindromes;
    pub rule p { "a" p "a", "a" }
}

grammar! {
    grammar Last;
    pub rule s { "(" others "k" }
    rule others { "k"* }
}

fn main() {}
