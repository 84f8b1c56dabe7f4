//! The pieces that a node is spelt in.

use crate::python::tree::*;

/// How tightly an expression binds, from the language reference's table of precedence.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    /// `:=` and `yield`, which this printer always puts in parentheses.
    Loose,
    Test,
    Or,
    And,
    Not,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Factor,
    Power,
    Await,
    Primary,
}

#[derive(Clone, Copy)]
pub enum Piece<'a> {
    Text(&'a str),
    Number(Number<'a>),
    Literal(Quoted<'a>),
    /// A new line, at the depth of the block.
    Line,
    Indent,
    Dedent,
    Statement(Stmt<'a>),
    /// In a place that takes this level or a tighter one.
    Expression(Expr<'a>, Level),
    Pattern(Pat<'a>),
    Part(Part<'a>),
}

/// The pieces of one node.
pub struct Row<'a>(pub Vec<Piece<'a>>);

impl<'a> Row<'a> {
    pub fn push(&mut self, piece: Piece<'a>) -> &mut Self {
        self.0.push(piece);
        self
    }

    pub fn text(&mut self, text: &'a str) -> &mut Self {
        self.push(Piece::Text(text))
    }

    pub fn when(&mut self, condition: bool, text: &'a str) -> &mut Self {
        self.text(if condition { text } else { "" })
    }

    pub fn at(&mut self, level: Level, value: Expr<'a>) -> &mut Self {
        self.push(Piece::Expression(value, level))
    }

    pub fn value(&mut self, value: Expr<'a>) -> &mut Self {
        self.at(Level::Test, value)
    }

    pub fn optional(&mut self, before: &'a str, value: Option<Expr<'a>>) -> &mut Self {
        value.into_iter().fold(self, |row, value| row.text(before).value(value))
    }

    pub fn renamed(&mut self, name: Option<Name<'a>>) -> &mut Self {
        name.into_iter().fold(self, |row, name| row.text(" as ").text(name.kind))
    }

    pub fn each<T: Copy>(
        &mut self,
        between: &'a str,
        items: &[T],
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        items.iter().enumerate().fold(self, |row, (index, &it)| item(row.when(index > 0, between), it))
    }

    pub fn values(&mut self, values: &[Expr<'a>]) -> &mut Self {
        self.each(", ", values, Self::value)
    }

    pub fn names(&mut self, between: &'a str, names: &[Name<'a>]) -> &mut Self {
        self.each(between, names, |row, name| row.text(name.kind))
    }

    pub fn block(&mut self, body: Block<'a>) -> &mut Self {
        self.text(":").push(Piece::Indent).each("", body, |row, it| row.push(Piece::Statement(it))).push(Piece::Dedent)
    }

    /// Nothing, if the block is empty.
    pub fn clause(&mut self, keyword: &'a str, body: Block<'a>) -> &mut Self {
        if body.is_empty() { self } else { self.push(Piece::Line).text(keyword).block(body) }
    }
}
