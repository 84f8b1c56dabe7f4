//! Fixes that lose valid texts say so.

use gramlet::grammar;

grammar! {
    grammar Greedy;
    #[sample("ls")]
    token ID = r"[a-z]+";
    pub rule script { command+, "both" command command }
    rule command { ID+ }
}

grammar! {
    grammar Unproved;
    token ID = r"[a-z]+";
    pub rule stmt { "if" ID stmt, "if" ID stmt "else" stmt, "try" label "else" "!", "pass" }
    rule label { ID, ID "else" ID }
}

grammar! {
    #[algorithm(ll1)] grammar Ordered;
    pub rule s { a "y", b "z", "long" pair "!" }
    rule a { "(" a ")", "a" }
    rule b { "(" b ")", "a" }
    rule pair { one, "k" "j" }
    rule one { "k" }
}

grammar! {
    grammar Covering;
    token ID = r"[a-z]+";
    pub rule value { ID "!"?, word }
    rule word { ID, ID "?" }
}

fn main() {}
