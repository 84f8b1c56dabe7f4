//! Slips within a rule.

use gramlet::grammar;

grammar! {
    grammar Slips;
    rule suffix { "("expr ")" }
    rule pattern { r"[0-9]+" }
    rule empty { "" }
    rule comma { a => 1 b => 2 }
    rule semicolon { a => 1; b => 2 }
    rule attribute { a #[prec(X)] b }
    rule unfinished { name: }
    rule span { a@ }
    rule argument { sep<a b, ","> }
    rule branch { (a | ) }
    rule group_action { ("+" => 1) }
    rule group_comma { (a, b) }
    rule group_binding { ("," e:expr)* => 0 }
    rule expression { a => 1 + }
}

fn main() {}
