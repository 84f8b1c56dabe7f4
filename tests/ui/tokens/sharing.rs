//! Mistakes with named skips, and with `use` in a mode.

#![deny(deprecated)]

use gramlet::grammar;

grammar! {
    grammar Skips;
    skip SPACE = " ";
    skip WORD = r"#.*";
    token WORD = r"[a-z]+";
    left SPACE;
    pub rule s { WORD SPACE }
}

grammar! {
    grammar Uses;
    skip " ";
    token NUMBER = r"[0-9]*";
    #[push(inner)]
    token OPEN = "'";
    mode inner {
        #[pop]
        token CLOSE = "'";
        use NUMBER NUMBR " " s ~NUMBER "'" main;
    }
    pub rule s { OPEN NUMBER ~NUMBER CLOSE }
}

grammar! {
    grammar Hidden;
    token NUMBER = r"[0-9]+";
    #[push(inner)]
    token OPEN = "[";
    use WORD;
    mode inner {
        token WORD = r"\w+";
        token YEAR = r"[0-9]{4}!";
    }
    token NAME = r"[a-z]+";
    pub rule s { NUMBER NAME "[" WORD YEAR }
}

grammar! {
    grammar Warned;
    skip COMMENT = r"#.*";
    #[push(inner)]
    token OPEN = "[";
    mode inner {
        #[pop]
        token CLOSE = "]";
        token IF = "#if";
        use COMMENT "," CLOSE;
    }
    pub rule s { "," "[" "," IF "]", "[" ";" "]" }
}

fn main() {}
