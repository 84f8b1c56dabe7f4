//! Generates parsers whose states are code, from the grammars of the table-driven peer.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["arith_grammar.lalrpop", "json_grammar.lalrpop"] {
        let source = format!("../lalrpop-logos/src/{name}");
        println!("cargo::rerun-if-changed={source}");
        let grammar = fs::read_to_string(source)?.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        assert!(grammar.contains("#[recursive_ascent]"), "{name} has no header");
        fs::write(out.join(name), grammar)?;
    }
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out)
}
