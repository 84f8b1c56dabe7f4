//! Rules that never end, or that derive themselves.

use gramlet::grammar;

grammar! {
    grammar Endless;
    pub rule list { "x" list }
}

grammar! {
    grammar Mutual;
    pub rule block { "{" stmt+ "}" }
    rule stmt { "do" block }
}

grammar! {
    grammar EmptyItem;
    pub rule s { ("k"?)* }
}

grammar! {
    grammar EmptyRule;
    pub rule lines { line+ }
    rule line { "k"* }
}

grammar! {
    grammar EmptyStep;
    pub rule l { o, o l }
    rule o { "k", () }
}

grammar! {
    grammar Circle;
    pub rule a { b, "x" }
    rule b { a }
}

grammar! {
    grammar Ranked;
    left HIGH;
    pub rule e { #[prec(HIGH)] e, "n" }
}

fn main() {}
