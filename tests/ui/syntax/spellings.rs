//! A token that is proposed matches what the user wrote.

use gramlet::grammar;

grammar! {
    #[bytes]
    grammar Literals;
    rule byte { b'"' }
    rule bytes { b"a.\xFF" }
    rule c_string { c"a" }
    rule negative { -1 }
    rule signs { a && b, }
    rule keyword { self }
    rule crate { "x" }
    rule directive { %empty }
    rule span { (a@span) }
    rule argument { sep<x:a, ","> }
    token PATTERN = r"a+"b;
    token r#type;
    skip "\"\\s";
    #[pop] '}';
    rule last { "x" }
    left ("+");
}

fn main() {}
