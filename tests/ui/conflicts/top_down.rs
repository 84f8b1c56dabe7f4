//! FIRST/FIRST and FIRST/FOLLOW conflicts.

use gramlet::grammar;

grammar! {
    #[algorithm(ll1)]
    grammar Prefix;
    token ID = r"[a-z]+";
    pub rule stmt {
        ID "=" ID,
        ID "(" ")",
    }
}

grammar! {
    #[algorithm(ll1)]
    grammar Dangling;
    token ID = r"[a-z]+";
    pub rule stmt { "if" ID "then" stmt ("else" stmt)?, "pass" }
}

grammar! {
    #[algorithm(ll1)]
    grammar Follow;
    token ID = r"[a-z]+";
    pub rule import { path "." "*" }
    rule path { ID rest }
    rule rest { "." ID rest, () }
}

grammar! {
    #[algorithm(ll1)]
    grammar Trailing;
    token ID = r"[a-z]+";
    pub rule list { "[" sep1<ID, ","> ","? "]" }
}

grammar! {
    #[algorithm(ll1)]
    grammar Empties;
    pub rule s { a, b }
    rule a { "a"* }
    rule b { "b"* }
}

grammar! {
    #[algorithm(ll1, rewrite)]
    grammar Nested;
    pub rule s { round "!", square "?" }
    rule round { "(" round ")", "x" }
    rule square { "(" square "]", "y" }
}

grammar! {
    #[algorithm(ll1, rewrite)]
    grammar Conditional;
    token N = r"[0-9]";
    pub rule e { e "+" e, "if" e "then" e ("else" e)?, N }
}

grammar! {
    #[algorithm(ll1)]
    grammar AtTheEnd;
    pub rule s { a a? }
    rule a { () }
}

grammar! {
    #[algorithm(ll1, rewrite)]
    grammar TwoRules;
    pub rule s { run "y" }
    rule run { "y"* "y" last, () }
    rule last { "y" }
}

fn main() {}
