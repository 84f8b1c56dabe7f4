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

fn main() {}
