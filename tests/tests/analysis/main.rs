//! The table builders on their own, against textbooks, bison and `regex-automata`.

mod bison;
mod lexer;
mod limits;
mod lr1;
mod soundness;
mod textbook;
mod vectors;

use gramlet_analysis::grammar::Grammar;
use gramlet_analysis::lr;

fn lr_table(grammar: &Grammar, method: lr::Method) -> lr::Table {
    lr::build(grammar, method).unwrap()
}
