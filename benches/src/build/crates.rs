//! The programs whose builds are measured. Each calls its parser, or the compiler would generate no code for it.

use std::path::Path;

use anyhow::Result;

use super::scratch::{Crate, HERE, Scratch};

pub fn gramlet_json(scratch: &Scratch) -> Result<Crate> {
    let main = program("mod json;\nuse gramlet::grammar;", "json::parse(&text)");
    let new = scratch.add("with-gramlet", &(gramlet() + &dependency("values", "values")), &main)?;
    new.copy("peers/gramlet/src/json.rs", "src/json.rs")?;
    Ok(new)
}

/// Without the features of lalrpop that logos makes needless, which is its quickest build.
pub fn lalrpop_json(scratch: &Scratch) -> Result<Crate> {
    let tables = format!(
        r#"[build-dependencies]
           lalrpop = {{ version = "0.23", default-features = false }}
           [dependencies]
           lalrpop-util = {{ version = "0.23", default-features = false, features = ["std"] }}
           logos = "0.16"
           {}"#,
        dependency("values", "values")
    );
    let new = scratch.add("with-lalrpop", &tables, &program("mod json;\nmod json_lexer;", "json::parse(&text)"))?;
    for file in ["build.rs", "src/json.rs", "src/json_lexer.rs", "src/json_grammar.lalrpop"] {
        new.copy(&format!("peers/lalrpop-logos/{file}"), file)?;
    }
    Ok(new)
}

pub fn lua(scratch: &Scratch) -> Result<Crate> {
    let modules = "#![allow(dead_code)]
        mod common { pub mod arena; }
        mod lua { mod lexical; pub mod syntax; mod tree; }";
    let main = program(modules, "lua::syntax::Lua::parse(text.as_bytes(), &Default::default())");
    let new = scratch.add("lua", &(gramlet() + "bumpalo = \"3\""), &main)?;
    for file in ["common/arena.rs", "lua/lexical.rs", "lua/syntax.rs", "lua/tree.rs"] {
        new.copy(&format!("../examples/{file}"), &format!("src/{file}"))?;
    }
    Ok(new)
}

pub fn python(scratch: &Scratch) -> Result<Crate> {
    let modules = "#![allow(dead_code)]
        mod common { pub mod arena; }
        mod python { pub mod checks; mod literals; pub mod syntax; mod tree; }";
    let main = program(modules, "python::syntax::Python::parse(&text, &Default::default(), &text)");
    let new = scratch.add("python", &(gramlet() + "bumpalo = \"3\"\nmemchr = \"2\"\nunicode_names2 = \"4\""), &main)?;
    for file in ["common/arena.rs", "python/checks.rs", "python/literals.rs", "python/syntax.rs", "python/tree.rs"] {
        new.copy(&format!("../examples/{file}"), &format!("src/{file}"))?;
    }
    Ok(new)
}

/// `grammar` is a call of the macro that declares `Parser`.
pub fn holding(scratch: &Scratch, grammar: &str) -> Result<Crate> {
    scratch.add("holder", &gramlet(), &program(grammar, "Parser::parse(&text)"))
}

/// As [`holding`], under another name, for a grammar that is measured beside that one.
pub fn variant(scratch: &Scratch, grammar: &str) -> Result<Crate> {
    scratch.add("variant", &gramlet(), &program(grammar, "Parser::parse(&text)"))
}

/// It depends on gramlet, and has no grammar.
pub fn empty(scratch: &Scratch) -> Result<Crate> {
    scratch.add("no-grammar", &gramlet(), "fn main() {}")
}

/// A grammar of Unicode names and so many case-blind keywords, which are made of three syllables each.
pub fn keywords(count: usize) -> String {
    const SYLLABLES: [&str; 11] = ["a", "con", "de", "ex", "in", "ly", "ment", "or", "pre", "sub", "tion"];
    // A stride that shares no factor with 11 visits every word once, and spreads the first few hundred over all.
    let keyword = |number: usize| [121, 11, 1].map(|unit| SYLLABLES[number * 37 / unit % 11]).concat();
    let keywords: Vec<String> = (0..count).map(|number| format!("{:?}", keyword(number))).collect();
    format!(
        r#"gramlet::grammar! {{
            #[ignore_case]
            grammar Parser;
            skip r"\s+";
            token NAME = r"[_\p{{XID_Start}}]\p{{XID_Continue}}*";
            pub rule words {{ word* }}
            rule word {{ NAME, {} }}
        }}"#,
        keywords.join(", ")
    )
}

/// A program that parses standard input, and prints the error if there is one.
fn program(items: &str, call: &str) -> String {
    format!(
        r#"{items}
        fn main() {{
            let text = std::io::read_to_string(std::io::stdin()).unwrap();
            if let Err(error) = std::hint::black_box({call}) {{
                eprintln!("{{error}}");
            }}
        }}"#
    )
}

fn gramlet() -> String {
    format!("[dependencies]\n{}", dependency("gramlet", "../runtime"))
}

fn dependency(name: &str, path: &str) -> String {
    format!("{name} = {{ path = {:?} }}\n", Path::new(HERE).join(path))
}
