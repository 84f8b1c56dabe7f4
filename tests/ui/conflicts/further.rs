#![deny(deprecated)]

gramlet::grammar! {
    #[lookahead(2)]
    grammar TooFew;
    pub rule line { kind "x" "x" "!", value "x" "x" "?" }
    rule kind { "n" }
    rule value { "n" }
}

gramlet::grammar! {
    #[lookahead(2)]
    grammar NoNumber;
    token NAME = r"[a-z]+";
    pub rule line { kind "."+ "!", value "."+ "?" }
    rule kind { NAME }
    rule value { NAME }
}

gramlet::grammar! {
    grammar Arrows;
    token NAME = r"[a-z]+";
    pub rule expr { "(" sep<parameter, ","> ")" "=>" expr, "(" sep<expr, ","> ")", NAME }
    rule parameter { NAME }
}

gramlet::grammar! {
    grammar NotCovered;
    pub rule line { #[lookahead] "(" pair ")", kind "x"+ "!", value "x"+ "?" }
    rule pair { "a" "b" }
    rule kind { "n" }
    rule value { "n" }
}

gramlet::grammar! {
    #[lookahead]
    grammar Ambiguous;
    token NAME = r"[a-z]+";
    pub rule statement { declaration ";", product ";" }
    rule declaration { kind "*" NAME }
    rule kind { NAME }
    rule product { NAME "*" NAME }
}

gramlet::grammar! {
    #[algorithm(ll1)]
    grammar TopDown;
    #[lookahead]
    pub rule pair { "a" "b", #[prefer] "a" "c" }
}

gramlet::grammar! {
    #[algorithm(backtrack)]
    #[lookahead(2)]
    grammar Ordered;
    pub rule pair { "a" "b", "a" "c" }
}

gramlet::grammar! {
    grammar Numbers;
    #[lookahead(1)]
    pub rule pair { #[lookahead(9)] "a" "b" }
    #[prefer]
    pub rule other { "a" }
}

gramlet::grammar! {
    #[lookahead(3)]
    grammar Idle;
    pub rule pair { #[prefer] "a" "b", "a" "c" }
}

fn main() {}
