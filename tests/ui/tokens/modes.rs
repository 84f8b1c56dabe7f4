//! Mistakes with modes, and with the tokens of another lexer.

use gramlet::grammar;

grammar! {
    grammar Modes;
    #[push(strnig)]
    token OPEN = "'";
    #[placeholder(0)]
    token NUM = r"[0-9]+";
    mode string { #[pop] token CLOSE = "'"; }
    mode string { token TEXT = r"[a-z]+"; }
    pub rule s { "'" TEXT CLOSE NUM }
}

grammar! {
    #[tokens(Token)]
    grammar Outside;
    token "+" = Token::Plus;
    token "+" = Token::Add;
    #[pop]
    token END = Token::End;
    mode string {}
    pub rule s { "+" "-" END }
}

enum Token {
    Plus,
    Add,
    End,
}

fn main() {}
