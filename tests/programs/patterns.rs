//! Any pattern that `match` takes for an outside token is a token's pattern.
#![forbid(unused)]

use std::ops::Range;

#[derive(PartialEq, Eq)]
enum Token<'a> {
    Sign(char),
    Word(&'a str),
    Owned(String),
    Counted(String),
    Bytes([u8; 3]),
    Point { x: i32, y: i32 },
}

const PLUS: Token<'static> = Token::Sign('+');

macro_rules! sign {
    ($sign:literal) => {
        Token::Sign($sign)
    };
}

macro_rules! owned {
    ($text:ident) => {
        Token::Owned($text)
    };
}

gramlet::grammar! {
    #[tokens(&mut Token<'static>)]
    grammar Changed;
    token OWNED: () = owned!(text) => text.push('?');
    pub rule one { OWNED }
}

gramlet::grammar! {
    #[tokens(Token<'_>)]
    grammar All;
    skip Token::Sign(' ' | '\t');
    token "+" = PLUS;
    token "-" = sign!('-');
    token "if" = | Token::Word("if") | Token::Word("when");
    token DIGIT: String = Token::Sign(digit @ '0'..='9') => digit.to_string();
    token OWNED: String = Token::Owned(mut text) => { text.push('!'); text };
    token COUNTED: String = Token::Counted(ref mut text) => text.split_off(1);
    token BYTES: String = Token::Bytes([0, rest @ ..]) => format!("{:?}", rest);
    token POINT: String = Token::Point { x: 0, y } => y.to_string();
    token UNUSED = Token::Word(word);
    pub rule all -> Vec<String> { "+" "-" "if" (DIGIT | OWNED | COUNTED | BYTES | POINT)* UNUSED => Vec::new(), value* }
    rule value -> String { DIGIT, OWNED, COUNTED, BYTES, POINT }
}

gramlet::grammar! {
    #[tokens(&str)]
    grammar Words;
    token "to" = "to";
    token WORD: &str = word => word;
    pub rule target -> &str { "to" WORD }
}

gramlet::grammar! {
    #[tokens(&(u8, String))]
    grammar Borrowed;
    token ZERO: &str = (0, text) => text;
    token OTHER: u8 = &(kind, _) => kind;
    pub rule pair -> (&str, u8) { ZERO OTHER }
}

fn spanned<T>(tokens: Vec<T>) -> impl Iterator<Item = (Result<T, ()>, Range<usize>)> {
    tokens.into_iter().zip(0..).map(|(token, start)| (Ok(token), start..start + 1))
}

fn main() {
    let values = vec![
        Token::Sign('7'),
        Token::Sign(' '),
        Token::Owned("a".to_owned()),
        Token::Counted("bc".to_owned()),
        Token::Bytes([0, 1, 2]),
        Token::Point { x: 0, y: 3 },
    ];
    assert_eq!(All::parse("......", spanned(values)).unwrap(), ["7", "a!", "c", "[1, 2]", "3"]);
    assert!(All::parse("....", spanned(vec![PLUS, sign!('-'), Token::Word("when"), Token::Word("x")])).is_ok());
    assert!(All::parse(".", spanned(vec![Token::Point { x: 1, y: 0 }])).is_err());
    assert_eq!(Words::parse("..", spanned(vec!["to", "sea"])), Ok("sea"));
    let mut token = Token::Owned(String::new());
    assert!(Changed::parse(".", spanned(vec![&mut token])).is_ok() && token == Token::Owned("?".to_owned()));
    let pairs = [(0, "nil".to_owned()), (4, String::new())];
    assert_eq!(Borrowed::parse("..", spanned(pairs.iter().collect())), Ok(("nil", 4)));
}
