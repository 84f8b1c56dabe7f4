//! The language in peg. A failed try at an arrow function reads only names and brackets, so no rule needs a cache.

use crate::digest::Kind::*;
use crate::digest::{leaf, node};

peg::parser! { grammar rules() for str {
    rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
    rule letter() = quiet!{ ['a'..='z' | 'A'..='Z' | '_' | '0'..='9'] }
    rule name() -> &'input str = text:$(['a'..='z' | 'A'..='Z' | '_'] letter()*) _ { text }
    rule comma() = "," _

    pub rule program() -> u64 = _ all:statement()* { node(Block, &all) }

    rule block() -> u64 = "{" _ all:statement()* "}" _ { node(Block, &all) }

    rule statement() -> u64
        = "let" !letter() _ name:name() "=" _ value:expr() ";" _ { node(Let, &[leaf(Name, name), value]) }
        / "return" !letter() _ value:expr() ";" _ { node(Return, &[value]) }
        / "if" _ "(" _ test:expr() ")" _ body:block() { node(If, &[test, body]) }
        / value:expr() ";" _ { value }

    rule expr() -> u64
        = "(" _ all:(parameter() ** comma()) ")" _ "=>" _ body:(block() / expr()) {
            node(Function, &[node(Pattern, &all), body])
        }
        / name:name() "=>" _ body:(block() / expr()) { node(Function, &[leaf(Parameter, name), body]) }
        / binary()

    rule parameter() -> u64
        = name:name() { leaf(Parameter, name) }
        / "[" _ all:(parameter() ++ comma()) "]" _ { node(Pattern, &all) }

    rule binary() -> u64 = precedence! {
        l:(@) "<" _ r:@ { node(Less, &[l, r]) }
        --
        l:(@) "+" _ r:@ { node(Add, &[l, r]) }
        l:(@) "-" _ r:@ { node(Subtract, &[l, r]) }
        --
        l:(@) "*" _ r:@ { node(Multiply, &[l, r]) }
        --
        callee:@ "(" _ all:(expr() ** comma()) ")" _ { node(Call, &[callee, node(Sequence, &all)]) }
        object:@ "." _ name:name() { node(Member, &[object, leaf(Name, name)]) }
        --
        name:name() { leaf(Name, name) }
        text:$(['0'..='9']+ / "\"" [^'"']* "\"") _ { leaf(Literal, text) }
        "(" _ all:(expr() ++ comma()) ")" _ { node(Sequence, &all) }
        "[" _ all:(expr() ** comma()) "]" _ { node(Array, &all) }
    }
}}

pub fn parse(text: &str) -> Option<u64> {
    rules::program(text).ok()
}
