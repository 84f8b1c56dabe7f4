#![deny(deprecated)]

gramlet::grammar! {
    grammar Unknown;
    contextual "tpye" item;
    pub rule item { "type" }
}

gramlet::grammar! {
    #[algorithm(backtrack)]
    grammar Ordered;
    contextual "a";
    pub rule pair { "a" ~"b" }
}

gramlet::grammar! {
    #[algorithm(slr)]
    #[contextual]
    grammar Weak;
    greedy "=";
    pub rule statement { place "=" value, value }
    rule place { "*" value, "x" }
    rule value { place }
}

gramlet::grammar! {
    #[algorithm(ll1)]
    #[contextual]
    grammar TopDown;
    greedy "x";
    pub rule row { "x"? "x" "y" }
}

gramlet::grammar! {
    #[contextual]
    grammar Nowhere;
    token NAME = r"[a-z0-9]+";
    token NUM = r"[0-9]+";
    pub rule pair { NAME "=" (NAME | NUM) }
}

gramlet::grammar! {
    #[contextual]
    grammar Somewhere;
    token NAME = r"[a-z0-9]+";
    token NUM = r"[0-9]+";
    pub rule pair { NAME "=" NUM, "(" key (NAME | NUM) ")", "[" key NAME "]" }
    rule key { ":" }
}

gramlet::grammar! {
    grammar Soft;
    skip " ";
    token NAME = r"[a-z]+";
    contextual "match" "type";
    pub rule block { "{" ("match" NAME | NAME "=" NAME | "let" NAME "type" NAME) "}" }
}

gramlet::grammar! {
    grammar Pest;
    token NAME = r"[a-z]+";
    pub rule spaced { NAME ~ "=" }
}

gramlet::grammar! {
    grammar NoToken;
    token NAME = r"[a-z]+";
    pub rule pair { NAME ~value, "!" ~error, "?" list<NAME> }
    rule value { NAME }
    rule list<item> { ~item+ }
}

fn main() {}
