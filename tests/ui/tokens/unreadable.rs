//! Tokens that the lexer will not give where the rules want them are warnings.

#![deny(deprecated)]

use gramlet::grammar;

grammar! {
    grammar Swallowed;
    skip " ";
    skip r"#[^\n]*";
    token ID = r"[a-z]+";
    pub rule line { "#define" ID, ID "#end" }
}

grammar! {
    grammar Stranded;
    #[push(string)]
    token QUOTE = "'";
    mode string {
        token TEXT = r"[a-z]+";
        #[pop]
        token UNQUOTE = "'";
    }
    pub rule list { QUOTE sep<TEXT, ","> UNQUOTE "!", QUOTE "%" UNQUOTE "?", quiet }
    #[allow(unused)]
    rule quiet { QUOTE "$" UNQUOTE }
}

grammar! {
    #[allow(unused)]
    grammar Allowed;
    skip r"#[^\n]*";
    pub rule line { "#define" "x" }
}

grammar! {
    grammar Plain;
    token STRING = "\"[^\"\n]*\"";
    pub rule s { STRING }
}

fn main() {}
