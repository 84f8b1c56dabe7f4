//! Ambiguities that are not between operators.

use gramlet::grammar;

grammar! {
    grammar Dangling;
    token ID = r"[a-z]+";
    pub rule stmt {
        "if" ID "then" stmt,
        "if" ID "then" stmt "else" stmt,
        "pass",
    }
}

grammar! {
    grammar Twins;
    pub rule s { a "z", b "z" }
    rule a { "k" }
    rule b { "k" }
}

grammar! {
    grammar Twice;
    token ID = r"[a-z]+";
    pub rule value { ID, "[" value "]", ID }
}

grammar! {
    grammar Optionals;
    token ID = r"[a-z]+";
    pub rule range { "[" ID? ID? "]" }
}

grammar! {
    grammar RunsOn;
    token ID = r"[a-z]+";
    pub rule script { command+ }
    rule command { ID+ }
}

grammar! {
    grammar Overlapping;
    token ID = r"[a-z]+";
    pub rule stmt { declaration ";", product ";" }
    rule declaration { type_name "*" ID }
    rule type_name { ID, "int" }
    rule product { factor "*" factor }
    rule factor { ID, "(" product ")" }
}

grammar! {
    grammar Keyword;
    token ID = r"[a-z]+";
    pub rule table { source ("left"? "join" source)? }
    rule source { name name? }
    rule name { ID, "left" }
}

grammar! {
    grammar Calls;
    token ID = r"[a-z]+";
    pub rule block { stmt* }
    rule stmt { call }
    rule call { callee "(" ID? ")" }
    rule callee { ID, call, "(" ID ")" }
}

grammar! {
    grammar BothEmpty;
    pub rule order { "asc"?, "desc"? }
}

grammar! {
    grammar Between;
    left "and";
    pub rule e { e "and" e, "x" "between" e "and" e, "x" }
}

grammar! {
    grammar TwoUses;
    token ID = r"[a-z]+";
    pub rule call { callee ("!" ID)? }
    rule callee { ID, ID suffix }
    rule suffix { bang ID }
    rule bang { "!" }
}

grammar! {
    grammar ItemEnds;
    token ID = r"[a-z]+";
    pub rule words { ID+, first }
    rule first { ID }
}

fn main() {}
