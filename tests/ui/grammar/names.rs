//! Names that are misspelt, missing or declared twice.

use gramlet::grammar;

grammar! {
    grammar Unknown;
    token NUMBER = r"[0-9]+";
    pub rule sum { NUMBRE plus term EOF, NUMBRE, epsilon }
    rule terms { NUMBER }
}

grammar! {
    grammar Twice;
    token ID = r"[a-z]+";
    pub rule a { ID }
    rule a { "x" }
    rule ID { "y" }
}

grammar! {
    grammar NoEntry;
    rule a { "x" }
}

grammar! {
    grammar Arguments;
    token ID = r"[a-z]+";
    pub rule a { pair<ID>, ID<a>, sep<ID>, same<ID, ID> }
    pub rule pair<A, B> { A B }
    rule same<A, A> { A }
}

grammar! {
    grammar Unbound;
    pub rule a { x:"x" }
}

grammar! {
    grammar Unquoted;
    token ID = r"[a-z]+";
    pub rule pair -> (&str, &str) { ID : ID }
}

fn main() {}
