//! Mistakes in named parts. Each is reported once, however many patterns use the part.

#![deny(warnings)]

use gramlet::grammar;

grammar! {
    grammar Mistakes;
    pattern DIGIT = r"[0-9";
    pattern LIST = r"\[(?&VALUE)*\]";
    pattern VALUE = r"x|(?&LIST)";
    token A = r"(?&DIGIT)+";
    token B = r"\.(?&DIGIT)(?&LIST)";
    token C = r"(?&DIGITS)";
    token D = r"(?&LETTER)";
    token E = r"(?&DIGIT";
    token F = r"x{DIGIT}";
    pub rule s { A B C D E F }
}

grammar! {
    grammar Names;
    pattern DIGIT = r"[0-9]";
    pattern WORD = r"[a-z]";
    token WORD = r"[a-z]+";
    pub rule s { DIGIT WORD }
}

grammar! {
    grammar Declarations;
    pattern DIGIT = "[0-9]";
    token A = "a";
    pattern LETTER r"[a-z]";
    token B = "b";
    pattern = r"x";
    pub rule s { "a" }
}

grammar! {
    grammar Deep;
    pattern P0 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(ab)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    pattern P1 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(?&P0))?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    pattern P2 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(?&P1))?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    pattern P3 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(?&P2))?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    pattern P4 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(?&P3))?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    pattern P5 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(?&P4))?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    pattern P6 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(?&P5))?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    pattern P7 = r"(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(a(?&P6))?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?";
    token DEEP = r"b(?&P7)";
    pub rule s { DEEP }
}

grammar! {
    #[tokens(u8)]
    grammar Outside;
    pattern DIGIT = r"[0-9]";
    token A = 1;
    pub rule s { A }
}

grammar! {
    grammar Unused;
    pattern DIGIT = r"[0-9]";
    pub rule s { "a" }
}

fn main() {}
