//! Prints a tree as source, with the fewest parentheses that keep its shape.
//!
//! A tree may be as deep as its text is long, so this does not recurse. Each node is spelt as a row of [`Piece`]s, which
//! wait on a stack.

mod expressions;
mod literals;
mod row;
mod statements;

use super::tree::{Block, Quoted};
use expressions::level;
use literals::{number, quoted};
use row::{Piece, Row};

pub fn print(module: Block<'_>) -> String {
    let mut out = String::new();
    let mut pending: Vec<Piece<'_>> = module.iter().rev().map(|&it| Piece::Statement(it)).collect();
    let mut row = Row(Vec::new());
    let mut depth = 0;
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(text) => out += text,
            Piece::Number(value) => number(&mut out, value),
            Piece::Line if out.is_empty() => {}
            Piece::Line => out.extend(["\n"].into_iter().chain(std::iter::repeat_n("    ", depth))),
            Piece::Indent => depth += 1,
            Piece::Dedent => depth -= 1,
            Piece::Literal(Quoted::Str { value, is_marked }) => {
                quoted(&mut out, if is_marked { "u" } else { "" }, value)
            }
            Piece::Literal(Quoted::Bytes(value)) => quoted(&mut out, "b", value),
            Piece::Literal(Quoted::Formatted { opener, parts }) => {
                row.text(opener).parts(parts).text(opener.trim_start_matches(char::is_alphabetic));
            }
            Piece::Statement(statement) => _ = row.push(Piece::Line).statement(statement),
            Piece::Expression(value, place) if level(value) < place => _ = row.text("(").bare(value).text(")"),
            Piece::Expression(value, _) => _ = row.bare(value),
            Piece::Pattern(pattern) => _ = row.bare_pattern(pattern),
            Piece::Part(part) => _ = row.part(part),
        }
        pending.extend(row.0.drain(..).rev());
    }
    out + if module.is_empty() { "" } else { "\n" }
}
