//! What is written as it would be for another tool.

use gramlet::grammar;

grammar! {
    grammar Directives;
    %left "+" "-"
    rule a { "a" }
    %token NUM
    rule b { "b" }
    %start a
    rule c { "c" }
    expr ::= "x";
    rule d { "d" }
    %% e: "e";
    rule e { "e" }
    use std::fmt;
    rule f { "f" }
    grammar Second;
    rule g { "g" }
    tokn ID = r"[a-z]+";
}

grammar! {
    grammar Rules;
    rule bnf ::= "x";
    rule lalrpop: i64 = { "x" };
    rule peg() -> i64 = "x";
    rule bare;
    rule type { "x" }
    rule "name" { "x" }
    rule nothing {}
}

grammar! {
    grammar Items;
    rule bar { "a" | "b" }
    rule semicolon { "a"; "b" }
    rule angle { <e:Expr> => e }
    rule later_angle { Expr <e:Expr> => e }
    rule quote { '+' }
    rule tilde { a ~ b }
    rule prec { "-" e %prec NEG }
    rule empty { => 0 }
    rule arrow { a -> 0 }
    rule equals { a = b }
    rule braces { a { 0 } }
    rule square { a [b] }
    rule keyword { if a }
    rule sign { a & b }
    rule number { 0 }
    rule bytes { b"a" }
}

grammar! {
    grammar BareLiteral;
    #[pop] "}";
    pub rule a { sep("a", ",") }
}

fn main() {}
