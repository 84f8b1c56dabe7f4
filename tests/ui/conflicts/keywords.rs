//! Keywords that are also names are one error, told with a name where any name will do.

use gramlet::grammar;

grammar! {
    grammar Fields;
    token ID = r"[a-z]+";
    pub rule field { name name ";", "struct" name "{" "}", "union" name "{" "}", "enum" name "{" "}" }
    rule name { "struct", "union", "enum", ID }
}

grammar! {
    #[algorithm(ll1)]
    grammar TopDown;
    token ID = r"[a-z]+";
    pub rule stmt { "print" name, "read" name, name "=" name }
    rule name { ID, "print", "read" }
}

grammar! {
    grammar Covered;
    token ID = r"[a-z]+";
    pub rule value { name, "nil" }
    rule name { ID, "nil" }
}

fn main() {}
