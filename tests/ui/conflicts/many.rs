//! Ten causes are explained, and the rest are counted.

use gramlet::grammar;

grammar! {
    grammar Twelve;
    pub rule s { a, b, c, d, e, f, g, h, i, j, k, l }
    rule a { "a"? "a"? "!" }
    rule b { "b"? "b"? "!" }
    rule c { "c"? "c"? "!" }
    rule d { "d"? "d"? "!" }
    rule e { "e"? "e"? "!" }
    rule f { "f"? "f"? "!" }
    rule g { "g"? "g"? "!" }
    rule h { "h"? "h"? "!" }
    rule i { "i"? "i"? "!" }
    rule j { "j"? "j"? "!" }
    rule k { "k"? "k"? "!" }
    rule l { "l"? "l"? "!" }
}

grammar! {
    #[algorithm(backtrack)]
    grammar Hidden;
    pub rule s { "a" (() | "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9" | "10") "!" }
}

fn main() {}
