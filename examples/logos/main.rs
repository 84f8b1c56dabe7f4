//! Adds up lengths of time, such as `2 * (1h 30m) - 45s`, with tokens that come from the `logos` crate.

use std::process::ExitCode;

use gramlet::grammar;
use gramlet_examples::common::command::{self, valid};
use logos::Logos;

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[\s\u{FEFF}]+")]
enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[token("h", |_| 3600.0)]
    #[token("m", |_| 60.0)]
    #[token("s", |_| 1.0)]
    Unit(f64),
}

grammar! {
    /// A length of time, in seconds.
    #[tokens(Token)]
    grammar Time;

    token "+" = Token::Plus;
    token "-" = Token::Minus;
    token "*" = Token::Times;
    token "(" = Token::Open;
    token ")" = Token::Close;
    #[label("a number")]
    token NUMBER: f64 = Token::Number(value) => value;
    #[label("a unit")]
    token UNIT: f64 = Token::Unit(seconds) => seconds;

    left "+" "-";
    right "*";

    pub rule time -> f64 {
        l:time "+" r:time => l + r,
        l:time "-" r:time => l - r,
        factor:NUMBER "*" time:time => factor * time,
        "(" time ")",
        parts:(NUMBER UNIT)+ => parts.iter().map(|(count, seconds)| count * seconds).sum(),
    }
}

fn main() -> ExitCode {
    command::run("logos [FILE]...", &[], |source, _, out| {
        let text = source.text()?;
        Ok(writeln!(out, "{} seconds", valid(Time::recover(&text, Token::lexer(&text).spanned()))?)?)
    })
}
