//! Look-ahead and anchors that the lexer cannot honour.

use gramlet::grammar;

grammar! {
    grammar Misplaced;
    token TEXT = r"((?!\{\{).)+";
    token CALL = r"[a-z]+(?=\s*\()";
    token FAR = r"@(?=.{300})";
    token POWER = r"[0-9]^[0-9]";
    token FIELD = r"(?<=\.)[a-z]+";
    token NEVER = r"-\b(?!\w)";
    pub rule s { TEXT CALL FAR POWER FIELD NEVER }
}

grammar! {
    grammar Shorter;
    token MINUS = r"-(?=>)";
    pub rule s { MINUS "->" }
}

grammar! {
    #[bytes]
    grammar Bytes;
    token WORD = r"(?u)\w+\b";
    pub rule s { WORD }
}

fn main() {}
