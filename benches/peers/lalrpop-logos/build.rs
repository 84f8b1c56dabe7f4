//! Generates the table-driven parsers.

fn main() {
    lalrpop::process_src().expect("the grammars are valid");
}
