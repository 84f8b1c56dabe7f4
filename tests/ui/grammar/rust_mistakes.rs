//! A mistake in the Rust within a grammar gives one error, however often the generated code repeats that Rust.

use gramlet::grammar;

struct Word<'a>(&'a str);

enum Token<'a> {
    Word(&'a str),
}

grammar! {
    grammar NoLifetime;
    token ID = r"[a-z]+";
    pub rule words -> usize { all:word* last:("," word)? => all.len() + usize::from(last.is_some()) }
    pub rule word -> Word { id:ID => Word(id), "(" word ")" }
}

grammar! {
    #[tokens(Token)]
    grammar NoTokenLifetime;
    token ID: &str = Token::Word(word) => word;
    pub rule words -> Vec<&str> { ID* }
}

grammar! {
    grammar NoParameterLifetime(last: &mut Word);
    pub rule length -> usize { "a" => last.0.len(), "b" => 0 }
}

grammar! {
    grammar Opaque;
    pub rule count -> usize { all:digits+ => all.len() }
    pub rule digits -> impl Iterator<Item = u8> { "a" => 0..9, "(" digits ")" }
}

grammar! {
    grammar NotCopy(names: Vec<String>);
    token ID: usize = r"[a-z]+" => |_| names.len();
    pub rule count -> usize { ID, "0" => names.len(), "1" => 1 }
}

grammar! {
    grammar Rejected;
    pub rule top { "a" absent }
}

fn main() {
    let _ = NoLifetime::parse_word("").map(|word| word.0);
    let _ = Opaque::parse_digits("").map(|digits| digits.count());
    let _ = NotCopy::parse("", Vec::new());
    let syntax: gramlet::Syntax = Rejected::SYNTAX;
    let _ = (syntax.tree(""), Rejected::SYNTAX.expected("").is_ok());
}
