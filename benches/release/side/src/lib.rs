//! One side of the race. It is built twice: here, and in a copy within the release, where its paths lead to the
//! release's crates and grammars. So its interface has only the standard library's types.

use std::hint::black_box;

use gramlet_examples::common::arena::Arena;
use gramlet_examples::lua::Lua;
use gramlet_examples::python::Python;
use harness::clock;
use peer_gramlet::{arith, json};

use toml::builder::Builder;
use toml::syntax::Toml;

/// The example keeps its grammar private.
#[allow(dead_code)]
#[path = "../../../../examples/toml"]
mod toml {
    pub mod builder;
    mod datetime;
    mod document;
    mod flaw;
    mod scalar;
    pub mod syntax;
}

/// The seconds that a call takes on all the texts, and the errors that it finds. Each value is freed on the clock.
pub fn time(language: &str, call: &str, texts: &[String]) -> (f64, usize) {
    macro_rules! job {
        ($grammar:ty, $text:ident => $input:expr $(, $parameter:expr)*) => {
            match call {
                "parse" => |$text| black_box(<$grammar>::parse($input $(, $parameter)*)).is_err().into(),
                "recover" => |$text| black_box(<$grammar>::recover($input $(, $parameter)*)).errors.len(),
                "tree" => |$text| black_box(<$grammar>::SYNTAX.tree($input)).errors().len(),
                _ => panic!("no call is named `{call}`"),
            }
        };
    }
    let job: fn(&str) -> usize = match language {
        "JSON" => job!(json::Parser, text => text),
        "arithmetic" => job!(arith::Parser, text => text),
        "Lua" => job!(Lua, text => text.as_bytes(), &Arena::default()),
        "TOML" => job!(Toml, text => text, &mut Builder::new(text)),
        "Python" => job!(Python, text => text, &Arena::default(), text),
        _ => panic!("no language is named `{language}`"),
    };
    let mut errors = 0;
    let seconds = clock::time(|| errors = texts.iter().map(|text| job(black_box(text))).sum());
    (seconds, errors)
}
